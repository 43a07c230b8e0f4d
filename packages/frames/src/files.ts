// What `core` uses of file formats and of reading from disk. What touches the disk needs Node.

export { checkExampleName, type ExampleName } from "./example/names.js";
export { csvChunks } from "./formats/csv/write.js";
export { jsonChunks } from "./formats/json/write.js";
export { savedWith } from "./formats/stored/metadata.js";
export { atomicWrite } from "./node/atomic-write.js";
export { type Bytes, chunksOf, inPieces } from "./node/bytes.js";
export { DraftSubmission, SUBMISSION_FORMATS } from "./node/check/draft-submission.js";
export { HubChecker, type HubCheckOptions } from "./node/check/hub-checker.js";
export { folderWith, isData, pathFrom, placeInHub } from "./node/check/hub-paths.js";
export { type CovidExampleOptions, load_covid_example } from "./node/covid-example.js";
export {
  COVID_SOURCE,
  covidFile,
  covidUrl,
  downloadNotice,
  obtainCovidFile,
  timeoutOption,
} from "./node/covid-files.js";
export { download, showUrl } from "./node/download.js";
export { fileError } from "./node/file-error.js";
export { readDataset, readTruth } from "./node/hub/dataset.js";
export { type FoundHub, hubOfFile } from "./node/hub/find-hub.js";
export { filesBelow, inspect, isFolder, readJson } from "./node/hub/folders.js";
export { Hub } from "./node/hub/hub.js";
export { HUB_OPTIONS, type HubOptions, type HubSettings, loadRowFilter, readOptions } from "./node/hub/hub-options.js";
export { type ModelMetadata, readModelMetadata } from "./node/hub/model-metadata.js";
export { truthCandidates } from "./node/hub/target-data.js";
export { noteInput, noteOutput, refuseInput } from "./node/inputs.js";
export { type OwnParquetReader, ownParquetReader } from "./node/own-parquet.js";
export {
  localPath,
  pathLast,
  type ReadFrameOptions,
  type ReadTableOptions,
  readBytes,
  readFrame,
  readOptionNames,
  readStream,
} from "./node/read-table.js";
export { canWrite, keepsMetadata, writeFrame } from "./node/write-table.js";
