import { AshlarError } from '@ashlar/core';
import { formatCount } from '../elements.ts';
import { page } from '../page.ts';

/** Files by their paths within what was dropped or picked. */
type FileSet = ReadonlyMap<string, File>;

/** More than a large world or an unpacked game holds: past this, someone has dropped their whole disk. */
const MAX_ENTRIES = 100_000;

/** Calls back whenever files or folders are picked, or dropped anywhere on the page. */
export function listenForFiles(given: (files: Promise<FileSet>) => void): void {
  for (const [button, input] of [
    [page.openFiles, page.files],
    [page.openFolder, page.folder],
  ] as const) {
    button.addEventListener('click', () => {
      page.openMenu.hidePopover();
      input.click();
    });
    input.addEventListener('change', () => {
      if (input.files?.length) given(listFiles([...input.files]));
      // Otherwise picking the same file again would be no change.
      input.value = '';
      page.canvas.focus();
    });
  }

  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    page.dropZone.hidden = false;
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) page.dropZone.hidden = true;
  });
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    page.dropZone.hidden = true;
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    given(entries.some((entry) => entry.isDirectory) ? walk(entries) : listFiles([...event.dataTransfer.files]));
  });
}

async function listFiles(files: readonly File[]): Promise<FileSet> {
  checkCount(files.length);
  return new Map(files.map((file) => [file.webkitRelativePath || file.name, file]));
}

async function walk(roots: readonly FileSystemEntry[]): Promise<FileSet> {
  const entries = [...roots];
  for (const entry of entries) {
    if (!entry.isDirectory) continue;
    // A reader hands a folder over in batches, and ends with an empty one.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
      checkCount(entries.push(...batch));
    }
  }
  const files = new Map<string, File>();
  const add = async (entry: FileSystemFileEntry): Promise<void> => {
    files.set(entry.fullPath.slice(1), await new Promise<File>(entry.file.bind(entry)));
  };
  // An unreadable file matters only if the model refers to it, and is reported as missing then.
  await Promise.allSettled(entries.filter((entry): entry is FileSystemFileEntry => entry.isFile).map(add));
  return files;
}

function checkCount(count: number): void {
  if (count > MAX_ENTRIES) {
    const limit = formatCount(MAX_ENTRIES);
    throw new AshlarError('too-many-files', `That is more than ${limit} files. Open the model's own folder.`);
  }
}
