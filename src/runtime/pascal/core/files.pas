// What a file variable is, and how it reports errors.

// Modes; a file that is open for updating has both bits.
const Closed = 0;
const Reading = 1;
const Writing = 2;
const Updating = 3;

// Where the contents are.
const Console = 0;
const OnDisk = 1;
const InMemory = 2;

// Whether any file has been elsewhere than on the console. Most programs never set it, and get less of the library.
var HasOtherMedia: Boolean;

const ErrorHandle = 2;
const EndOfFile = -1;
const LineFeed = 10;
const CarriageReturn = 13;

// All zeros is a file that has never been used. The buffer variable follows the record.
type FileRec = record
  Name: AnsiString;
  Storage: AnsiString;          // owns the window
  Window: PChar;                // part of a text file on disk, or all of a file in memory
  NextBound: Pointer;
  Mode, Medium: LongInt;
  Handle: LongInt;
  Capacity: LongInt;            // of the window; without one, every transfer goes straight to the disk
  Position, Limit: LongInt;     // in the window: the next byte, and the end of what can be read
  Size: LongInt;                // of a component
  Ahead: LongInt;               // the byte last fetched, or EndOfFile
  Column, Lines: LongInt;       // bytes written since the last line end, and line ends written
  HasAhead: Boolean;            // whether what was last fetched is still to be read
  IsText, IsAssigned, IsParameter: Boolean;
  IsBufferDefined, IsAfterReturn: Boolean;
  Spare: Word
  end;
type PFileRec = ^FileRec;

function BufferVariable(var f: FileRec): PChar;
begin
  Result := PChar(@f) + SizeOf(FileRec)
end;

// The values of IOResult.
const FileNotFound = 2;
const AccessDenied = 5;
const ReadPastEnd = 100;
const WriteFailed = 101;
const NotAssigned = 102;
const NotOpen = 103;
const NotOpenForReading = 104;
const NotOpenForWriting = 105;
const BadNumber = 106;
const BadPosition = 218;

// Under {$I-} the line is negative, and the first error waits for IOResult while input and output do nothing.
procedure IoError(code: LongInt; const why: array of Char; line: LongInt);
begin
  if line >= 0 then Fail(why, line);
  if InOutRes = 0 then InOutRes := code
end;

// Whether no earlier error is waiting.
function MayProceed(line: LongInt): Boolean;
begin
  Result := InOutRes = 0;
  if not Result then IoError(InOutRes, 'an earlier file operation failed, and ioresult was not called', line)
end;

procedure Refuse(var f: FileRec; wanted, line: LongInt);
begin
  if not MayProceed(line) then Exit;
  if f.Mode = Closed then IoError(NotOpen, 'the file is not open', line)
  else if wanted = Reading then IoError(NotOpenForReading, 'the file is not open for reading', line)
  else IoError(NotOpenForWriting, 'the file is not open for writing', line)
end;

procedure RequireUnreferred(var f: FileRec; line: LongInt);
begin
  if IsReferredTo(LongInt(BufferVariable(f)), Clamp(f.Size, 1, MaxInt)) then
    Fail('the file is changed while its buffer variable is referred to', line)
end;

// Whether the file is open in one of the wanted modes; it is an error if not.
function IsOpenFor(var f: FileRec; wanted, line: LongInt): Boolean;
begin
  Result := (f.Mode and wanted <> 0) and ((InOutRes = 0) or (f.Medium = InMemory));
  if not Result then Refuse(f, wanted, line)
end;

// The same, for an operation that moves through the file.
function MayTransfer(var f: FileRec; wanted, line: LongInt): Boolean;
begin
  if IsIso and IsChecking then RequireUnreferred(f, line);
  Result := ((f.Mode and wanted <> 0) and (InOutRes = 0)) or IsOpenFor(f, wanted, line)
end;

procedure FailAtEnd(line: LongInt);
begin
  IoError(ReadPastEnd, 'reading past the end of the file', line)
end;

// Reports a failure that Send has noted.
function HasWritten(line: LongInt): Boolean;
begin
  Result := InOutRes = 0;
  if not Result then IoError(WriteFailed, 'the file cannot be written', line)
end;
