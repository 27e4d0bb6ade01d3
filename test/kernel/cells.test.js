import { cellSuite } from './cell-suite.js';
import { startKernel } from './driver.js';

cellSuite('cells, on tslab', startKernel).run();
