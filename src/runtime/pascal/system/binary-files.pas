// Typed and untyped files. Positions and sizes count components, from 0.

function FilePos(var f: file; line: IoLine): Int64;
begin
  Result := ComponentsBefore(f, FromHere, line)
end;

function FileSize(var f: file; line: IoLine): Int64;
begin
  Result := ComponentsBefore(f, FromEnd, line)
end;

procedure Seek(var f: file; position: Int64; line: IoLine);
begin
  MoveToComponent(f, position, line)
end;

procedure Truncate(var f: file; line: IoLine);
begin
  CutHere(f, line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; line: IoLine);
begin
  if ReadBlocks(f, @target, count, line) < count then FailAtEnd(line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; var done: SmallInt; line: IoLine);
begin
  done := ReadBlocks(f, @target, count, line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; var done: Word; line: IoLine);
begin
  done := ReadBlocks(f, @target, count, line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; var done: LongInt; line: IoLine);
begin
  done := ReadBlocks(f, @target, count, line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; var done: LongWord; line: IoLine);
begin
  done := ReadBlocks(f, @target, count, line)
end;

procedure BlockRead(var f: file; var target; count: LongInt; var done: Int64; line: IoLine);
begin
  done := ReadBlocks(f, @target, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; line: IoLine);
begin
  WriteBlocks(f, @source, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; var done: SmallInt; line: IoLine);
begin
  done := WriteBlocks(f, @source, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; var done: Word; line: IoLine);
begin
  done := WriteBlocks(f, @source, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; var done: LongInt; line: IoLine);
begin
  done := WriteBlocks(f, @source, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; var done: LongWord; line: IoLine);
begin
  done := WriteBlocks(f, @source, count, line)
end;

procedure BlockWrite(var f: file; const source; count: LongInt; var done: Int64; line: IoLine);
begin
  done := WriteBlocks(f, @source, count, line)
end;
