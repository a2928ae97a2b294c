// The required file procedures and functions.

procedure Reset(var f: Text; line: IoLine);
begin
  StartInspection(f, True, 1, line)
end;

procedure Reset(var f: file; size: ComponentSize; line: IoLine);
begin
  StartInspection(f, False, size, line)
end;

procedure Rewrite(var f: Text; line: IoLine);
begin
  StartGeneration(f, True, 1, line)
end;

procedure Rewrite(var f: file; size: ComponentSize; line: IoLine);
begin
  StartGeneration(f, False, size, line)
end;

procedure Get(var f: FileRec; size: ComponentSize; line: IoLine);
begin
  ReadComponent(f, size, line)
end;

procedure Put(var f: FileRec; line: IoLine);
begin
  PutBuffer(f, line)
end;

procedure Page(var f: Text; line: IoLine);
begin
  StartPage(f, line)
end;

procedure Page(line: IoLine);
begin
  StartPage(Output, line)
end;

function Eof(var f: FileRec; line: IoLine): Boolean;
begin
  Result := IsAtEnd(f, line)
end;

function Eof(line: IoLine): Boolean;
begin
  Result := IsAtEnd(Input, line)
end;

function Eoln(var f: Text; line: IoLine): Boolean;
begin
  Result := IsAtLineEnd(f, line)
end;

function Eoln(line: IoLine): Boolean;
begin
  Result := IsAtLineEnd(Input, line)
end;
