// What applies to every kind of file.

var InOutRes: Word;

// How reset opens a file that is not text: 0 to read, 1 to write, 2 for both.
const FileMode: Byte = 2;

function IOResult: Word;
begin
  Result := InOutRes;
  InOutRes := 0
end;

procedure Assign(var f: FileRec; const name: array of Char);
begin
  CloseQuietly(f);
  AssignBytes(f.Name, @name[0], LengthBeforeNul(name));
  f.IsAssigned := True
end;

procedure AssignFile(var f: FileRec; const name: array of Char);
begin
  Assign(f, name)
end;

procedure Reset(var f: Text; line: IoLine);
begin
  OpenText(f, OpenToRead, Reading, line)
end;

procedure Reset(var f: file; size: ComponentSize; line: IoLine);
begin
  ResetBinary(f, size, line)
end;

procedure Reset(var f: file; recordSize: LongInt; size: ComponentSize; line: IoLine);
begin
  ResetBinary(f, recordSize, line)
end;

procedure Rewrite(var f: Text; line: IoLine);
begin
  OpenText(f, OpenToCreate, Writing, line)
end;

procedure Rewrite(var f: file; size: ComponentSize; line: IoLine);
begin
  OpenBinary(f, size, OpenToCreate, Updating, line)
end;

procedure Rewrite(var f: file; recordSize: LongInt; size: ComponentSize; line: IoLine);
begin
  OpenBinary(f, recordSize, OpenToCreate, Updating, line)
end;

procedure Close(var f: FileRec; line: IoLine);
begin
  if not IsOpenFor(f, Updating, line) then Exit;
  CloseQuietly(f);
  HasWritten(line)
end;

procedure CloseFile(var f: FileRec; line: IoLine);
begin
  Close(f, line)
end;

function Eof(var f: Text; line: IoLine): Boolean;
begin
  Result := not IsOpenFor(f, Reading, line) or (Peek(f) = EndOfFile)
end;

function Eof(var f: file; line: IoLine): Boolean;
begin
  Result := IsPastLastComponent(f, line)
end;

function Eof(line: IoLine): Boolean;
begin
  Result := not IsOpenFor(Input, Reading, line) or (Peek(Input) = EndOfFile)
end;

procedure Erase(var f: FileRec; line: IoLine);
begin
  if IsNamedAndClosed(f, line) and (SysRemove(PathOf(f.Name)) < 0) then FailOnDisk(f, 'erase', line)
end;

procedure Rename(var f: FileRec; const name: AnsiString; line: IoLine);
begin
  if not IsNamedAndClosed(f, line) then Exit;
  if SysRename(PathOf(f.Name), PathOf(name)) < 0 then FailOnDisk(f, 'rename', line) else f.Name := name
end;
