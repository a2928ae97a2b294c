// Files as sequences of components, seen through the buffer variable. Nothing is fetched until it is needed.

// Makes sure that the buffer variable of a file being read holds its component; false at the end.
function HasComponent(var f: FileRec): Boolean;
begin
  if f.IsText then Exit(Peek(f) <> EndOfFile);
  if not f.HasAhead then
  begin
    f.HasAhead := True;
    // An empty component is stored as one byte, so that it can be counted.
    if f.Size = 0 then f.Ahead := NextEmptyComponent(f)
    else if GetBytes(f, BufferVariable(f), f.Size) = f.Size then f.Ahead := 0
    else f.Ahead := EndOfFile
  end;
  Result := f.Ahead <> EndOfFile
end;

function NextEmptyComponent(var f: FileRec): LongInt;
begin
  if GetBytes(f, @f.Spare, 1) = 1 then Result := 0 else Result := EndOfFile
end;

function Buffer(var f: FileRec; size: LongInt; line: IoLine): Pointer;
begin
  if f.Mode = Reading then HasComponent(f) else f.IsBufferDefined := True;
  Result := BufferVariable(f)
end;

function ReadComponent(var f: FileRec; size: LongInt; line: IoLine): Pointer;
begin
  Result := BufferVariable(f);
  if not MayTransfer(f, Reading, line) then Exit;
  if not HasComponent(f) then FailAtEnd(line);
  f.HasAhead := False
end;

procedure WriteComponent(var f: FileRec; size: LongInt; line: IoLine);
begin
  if not MayTransfer(f, Writing, line) then Exit;
  if size = 0 then PutBytes(f, @f.Spare, 1) else PutBytes(f, BufferVariable(f), size);
  f.IsBufferDefined := False;
  HasWritten(line)
end;
