// Typed and untyped files on disk. They have no window, so the descriptor's position is the file's.

const DefaultRecordSize = 128;

procedure OpenBinary(var f: FileRec; size, how, mode, line: LongInt);
begin
  if size <= 0 then size := DefaultRecordSize;
  f.Size := size;
  OpenNamed(f, how, mode, line)
end;

procedure ResetBinary(var f: FileRec; size, line: LongInt);
begin
  if FileMode and 3 = 0 then OpenBinary(f, size, OpenToRead, Reading, line)
  else OpenBinary(f, size, OpenToUpdate, Updating, line)
end;

// The number of components before the current position, or before the end.
function ComponentsBefore(var f: FileRec; whence, line: LongInt): Int64;
  var here: Int64;
begin
  if not IsOpenFor(f, Updating, line) or (f.Medium <> OnDisk) then Exit(0);
  here := SysSeek(f.Handle, 0, FromHere);
  if whence = FromHere then Exit(here div f.Size);
  Result := SysSeek(f.Handle, 0, FromEnd) div f.Size;
  SysSeek(f.Handle, here, FromStart)
end;

function IsPastLastComponent(var f: FileRec; line: LongInt): Boolean;
begin
  if not IsOpenFor(f, Updating, line) then Exit(True);
  if f.Medium = Console then Exit(not HasComponent(f));
  Result := ComponentsBefore(f, FromHere, line) >= ComponentsBefore(f, FromEnd, line)
end;

procedure MoveToComponent(var f: FileRec; position: Int64; line: LongInt);
begin
  if not IsOpenFor(f, Updating, line) then Exit;
  if (position < 0) or (f.Medium <> OnDisk) or (SysSeek(f.Handle, position * f.Size, FromStart) < 0) then
    IoError(BadPosition, 'the file has no such position', line)
end;

procedure CutHere(var f: FileRec; line: LongInt);
begin
  if not IsOpenFor(f, Writing, line) then Exit;
  if (f.Medium <> OnDisk) or (SysTruncate(f.Handle) < 0) then IoError(WriteFailed, 'the file cannot be truncated', line)
end;

function ReadBlocks(var f: FileRec; target: Pointer; count, line: LongInt): LongInt;
begin
  if IsOpenFor(f, Reading, line) then Result := GetBytes(f, target, count * f.Size) div f.Size else Result := 0
end;

function WriteBlocks(var f: FileRec; source: Pointer; count, line: LongInt): LongInt;
begin
  if not IsOpenFor(f, Writing, line) then Exit(0);
  PutBytes(f, source, count * f.Size);
  if HasWritten(line) then Result := count else Result := 0
end;
