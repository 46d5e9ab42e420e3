import { readModel } from '@ashlar/formats';

addEventListener('message', ({ data }) =>
  readModel(data).then(
    (model) => postMessage({ model }),
    (error) => postMessage({ error: error.stack }),
  ),
);
