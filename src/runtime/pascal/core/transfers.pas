// Bytes into and out of an open file.

procedure Send(var f: FileRec; source: PChar; count: LongInt);
  var sent: LongInt;
begin
  if f.Handle = ErrorHandle then FlushConsole;
  while count > 0 do
  begin
    sent := SysWrite(f.Handle, source, count);
    if sent <= 0 then
    begin
      InOutRes := WriteFailed;
      Exit
    end;
    source := source + sent;
    Dec(count, sent)
  end
end;

// Sends what has been written into the window of a file on disk.
procedure Drain(var f: FileRec);
begin
  if (f.Medium <> OnDisk) or (f.Mode <> Writing) then Exit;
  Send(f, f.Window, f.Position);
  f.Position := 0
end;

procedure Enlarge(var f: FileRec; count: LongInt);
  var capacity: Int64;
  var old: PChar;
begin
  capacity := 2 * (Int64(f.Position) + count) + 64;
  if capacity > LargestBlock then Fail('out of memory', 0);
  if IsIso then
    SetWindow(f, capacity)
  else
  begin
    // Only the string writer lives in memory here. It lasts for ever, so writing does not need the heap.
    old := f.Window;
    f.Window := PChar(Grow(capacity));
    if f.Window = nil then Fail('out of memory', 0);
    f.Capacity := capacity;
    CopyBytes(f.Window, old, f.Position)
  end
end;

procedure PutInWindow(var f: FileRec; source: PChar; count: LongInt);
begin
  if count > f.Capacity - f.Position then
  begin
    if f.Medium = OnDisk then
    begin
      Drain(f);
      Send(f, source, count);
      Exit
    end;
    Enlarge(f, count)
  end;
  CopyBytes(f.Window + f.Position, source, count);
  Inc(f.Position, count)
end;

procedure PutBytes(var f: FileRec; source: PChar; count: LongInt);
  var i: LongInt;
begin
  Inc(f.Column, count);
  if f.Medium = Console then
    for i := 0 to count - 1 do PutByte(Ord(source[i]))
  else if HasOtherMedia then
    PutInWindow(f, source, count)
end;

// The next byte of the console, or of a file with a window; EndOfFile at the end.
function NextByte(var f: FileRec): LongInt;
begin
  if f.Medium = Console then Exit(GetByte);
  if f.Position >= f.Limit then
  begin
    if f.Medium = InMemory then Exit(EndOfFile);
    f.Position := 0;
    f.Limit := SysRead(f.Handle, f.Window, f.Capacity);
    if f.Limit <= 0 then Exit(EndOfFile)
  end;
  Result := Ord(f.Window[f.Position]);
  Inc(f.Position)
end;

// Reads up to count bytes of a file that is not text, and says how many there were.
function GetBytes(var f: FileRec; target: PChar; count: LongInt): LongInt;
  var got: LongInt;
begin
  Result := 0;
  while Result < count do
    if f.Medium = OnDisk then
    begin
      got := SysRead(f.Handle, target + Result, count - Result);
      if got <= 0 then Exit;
      Inc(Result, got)
    end
    else
    begin
      got := NextByte(f);
      if got = EndOfFile then Exit;
      target[Result] := Chr(got);
      Inc(Result)
    end
end;
