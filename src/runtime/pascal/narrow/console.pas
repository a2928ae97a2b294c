// On a machine with 24-bit words, each declaration in this folder takes the place of core's with the same name.
// There every integer type is a word, and the only files are the standard ones, which are never buffered here, and
// those behind str and readstr.

const Unspecified = -32768;

procedure DrainProgramFiles;
begin
  FlushConsole
end;

procedure Drain(var f: FileRec);
begin
end;

// A program that has no such file needs no heap for it.
var HasStringFiles: Boolean;

function RecordOf(var f: FileRec): PFileRec;
begin
  HasStringFiles := True;
  Result := @f
end;

procedure PutInWindow(var f: FileRec; source: PChar; count: LongInt);
begin
  if f.Medium = OnDisk then
    Send(f, source, count)
  else if HasStringFiles then
  begin
    if count > f.Capacity - f.Position then Enlarge(f, count);
    CopyBytes(f.Window + f.Position, source, count);
    Inc(f.Position, count)
  end
end;

function NextByte(var f: FileRec): LongInt;
begin
  if f.Medium = Console then Exit(GetByte);
  if f.Position >= f.Limit then Exit(EndOfFile);
  Result := Ord(f.Window[f.Position]);
  Inc(f.Position)
end;

function HasComponent(var f: FileRec): Boolean;
begin
  Result := Peek(f) <> EndOfFile
end;
