// Text files.

var StdOut: Text;
var StdErr: Text;
var ErrOutput: Text;

procedure Append(var f: Text; line: IoLine);
begin
  OpenText(f, OpenToAppend, Writing, line)
end;

procedure Flush(var f: Text; line: IoLine);
begin
  if not IsOpenFor(f, Writing, line) then Exit;
  Drain(f);
  FlushConsole
end;

// Only a hint: every text file has a large buffer of its own.
procedure SetTextBuf(var f: Text; var space; size: LongInt = 0);
begin
end;

function Eoln(var f: Text; line: IoLine): Boolean;
begin
  Result := IsAtLineEnd(f, line)
end;

function Eoln(line: IoLine): Boolean;
begin
  Result := IsAtLineEnd(Input, line)
end;

function SeekEof(var f: Text; line: IoLine): Boolean;
begin
  Result := not IsOpenFor(f, Reading, line) or (SkipSpace(f) = EndOfFile)
end;

function SeekEof(line: IoLine): Boolean;
begin
  Result := not IsOpenFor(Input, Reading, line) or (SkipSpace(Input) = EndOfFile)
end;

function SeekEoln(var f: Text; line: IoLine): Boolean;
begin
  Result := not IsOpenFor(f, Reading, line) or EndsLine(SkipSpaceInLine(f))
end;

function SeekEoln(line: IoLine): Boolean;
begin
  Result := not IsOpenFor(Input, Reading, line) or EndsLine(SkipSpaceInLine(Input))
end;
