// Reading characters, strings and lines from text files, with one byte of lookahead.

const EndOfFileChar = #26;

// In the standard's view every line ends, in one line feed, and the buffer variable shows a space there.
procedure FetchStandard(var f: FileRec);
  var c: LongInt;
begin
  c := NextByte(f);
  if (c = LineFeed) and f.IsAfterReturn then c := NextByte(f);
  f.IsAfterReturn := (c = CarriageReturn) and (f.Medium <> InMemory);
  if f.IsAfterReturn or ((c = EndOfFile) and (f.Column > 0)) then c := LineFeed;
  f.Ahead := c;
  if (c = LineFeed) or (c = EndOfFile) then
  begin
    f.Column := 0;
    BufferVariable(f)^ := ' '
  end
  else
  begin
    f.Column := 1;
    BufferVariable(f)^ := Chr(c)
  end
end;

// The next byte, which stays unread, or EndOfFile.
function Peek(var f: FileRec): LongInt;
begin
  if f.HasAhead then Result := f.Ahead else Result := Advance(f)
end;

// Steps over the byte that Peek gave, and gives the next.
function Advance(var f: FileRec): LongInt;
begin
  if IsIso then FetchStandard(f)
  else if f.Medium = Console then f.Ahead := GetByte
  else f.Ahead := NextByte(f);
  f.HasAhead := True;
  Result := f.Ahead
end;

function EndsLine(c: LongInt): Boolean;
begin
  Result := (c = LineFeed) or (c = EndOfFile) or ((c = CarriageReturn) and not IsIso)
end;

// Steps over spaces, line ends and control characters, and gives the next byte.
function SkipSpace(var f: FileRec): LongInt;
begin
  Result := Peek(f);
  while (Result <= Ord(' ')) and (Result <> EndOfFile) do Result := Advance(f)
end;

function SkipSpaceInLine(var f: FileRec): LongInt;
begin
  Result := Peek(f);
  while (Result <= Ord(' ')) and not EndsLine(Result) do Result := Advance(f)
end;

function IsAtLineEnd(var f: FileRec; line: LongInt): Boolean;
begin
  if not IsOpenFor(f, Reading, line) then Exit(True);
  if IsIso and IsChecking then
    if Peek(f) = EndOfFile then Fail('eoln is used at the end of the file', line);
  Result := EndsLine(Peek(f))
end;

function ReadChar(var f: FileRec; line: IoLine): Char;
begin
  Result := EndOfFileChar;
  if not MayTransfer(f, Reading, line) then Exit;
  if Peek(f) <> EndOfFile then
  begin
    if IsIso then Result := BufferVariable(f)^ else Result := Chr(f.Ahead);
    f.HasAhead := False
  end
  else if IsIso then
    FailAtEnd(line)
end;

procedure ReadLine(var f: FileRec; line: IoLine);
  var c: LongInt;
begin
  if not MayTransfer(f, Reading, line) then Exit;
  c := Peek(f);
  if IsIso and IsChecking then
    if c = EndOfFile then FailAtEnd(line);
  while not EndsLine(c) do c := Advance(f);
  if c = CarriageReturn then c := Advance(f);
  if c = LineFeed then f.HasAhead := False
end;

// Reads up to count characters of the current line, and says how many there were.
function ReadWithinLine(var f: FileRec; target: PChar; count, line: LongInt): LongInt;
  var c: LongInt;
begin
  Result := 0;
  if not MayTransfer(f, Reading, line) then Exit;
  c := Peek(f);
  while (Result < count) and ((c > CarriageReturn) or not EndsLine(c)) do
  begin
    target[Result] := Chr(c);
    Inc(Result);
    c := Advance(f)
  end
end;

procedure ReadShort(var f: FileRec; var s: OpenString; line: IoLine);
begin
  s[0] := Chr(ReadWithinLine(f, @s[1], High(s), line))
end;

procedure ReadLong(var f: FileRec; var s: AnsiString; line: IoLine);
  var piece: ShortString;
begin
  ReadShort(f, piece, line);
  AssignBytes(s, @piece[1], Length(piece));
  while Length(piece) = High(piece) do
  begin
    ReadShort(f, piece, line);
    AppendLong(s, piece)
  end
end;

procedure ReadChars(var f: FileRec; var a: array of Char; line: IoLine);
  var count: LongInt;
begin
  count := ReadWithinLine(f, @a[0], Length(a), line);
  if count < Length(a) then a[count] := #0
end;
