import { serve } from './protocol.ts';

const answer = serve((reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = (event) => answer(event.data);
