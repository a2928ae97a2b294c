// Reset and rewrite as the standard has them. A file lives in memory unless it is a program parameter with a name.

var BoundFiles: PFileRec;

procedure BindParameter(var f: FileRec; position: LongInt);
begin
  f.IsParameter := True;
  if position > SysArgumentCount then Exit;
  f.Name := Argument(position);
  f.IsAssigned := True;
  f.NextBound := BoundFiles;
  BoundFiles := @f
end;

procedure StartInspection(var f: FileRec; isText: Boolean; size, line: LongInt);
  var written: LongInt;
begin
  if IsChecking then RequireUnreferred(f, line);
  f.IsText := isText;
  f.Size := size;
  if Length(f.Name) > 0 then
    OpenNamed(f, OpenToRead, Reading, line)
  else if f.Medium = InMemory then
  begin
    if f.Mode = Writing then written := f.Position else written := f.Limit;
    Rewind(f, Reading, InMemory);
    f.Limit := written
  end
  else if f.Mode = Writing then
    Fail('standard output cannot be reset', line)
  else if f.Mode = Closed then
  begin
    if not f.IsParameter then Fail('the file is reset before it has been written', line);
    Rewind(f, Reading, Console)
  end
end;

procedure StartGeneration(var f: FileRec; isText: Boolean; size, line: LongInt);
begin
  if IsChecking then RequireUnreferred(f, line);
  f.IsText := isText;
  f.Size := size;
  if Length(f.Name) > 0 then OpenNamed(f, OpenToCreate, Writing, line)
  else if (f.Medium <> Console) or (f.Mode <> Writing) then Rewind(f, Writing, InMemory)
end;

function IsAtEnd(var f: FileRec; line: LongInt): Boolean;
begin
  Result := not IsOpenFor(f, Updating, line) or (f.Mode = Writing) or not HasComponent(f)
end;

procedure PutBuffer(var f: FileRec; line: LongInt);
begin
  if IsChecking then
    if (f.Mode = Writing) and not f.IsBufferDefined then Fail('the buffer variable is undefined at put', line);
  if f.IsText then WriteComponent(f, 1, line) else WriteComponent(f, f.Size, line)
end;

procedure StartPage(var f: FileRec; line: LongInt);
begin
  if f.Column > 0 then WriteLine(f, line);
  WriteChar(f, #12, Unspecified, line);
  f.Column := 0
end;
