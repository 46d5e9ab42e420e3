// Runs before each file that shares its process, where device.ts itself is read only once.
import { failOnStrayErrors } from './device.ts';

failOnStrayErrors();
