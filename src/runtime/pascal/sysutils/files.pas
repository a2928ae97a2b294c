// Files and their names.

const PathDelim = '/';

function FileExists(const path: AnsiString): Boolean;
begin
  Result := CanOpen(path) and not DirectoryExists(path)
end;

function DirectoryExists(const path: AnsiString): Boolean;
begin
  Result := (path <> '') and CanOpen(path + '/.')
end;

function DeleteFile(const path: AnsiString): Boolean;
begin
  Result := SysRemove(PathOf(path)) >= 0
end;

function RenameFile(const oldPath, newPath: AnsiString): Boolean;
begin
  Result := SysRename(PathOf(oldPath), PathOf(newPath)) >= 0
end;

function ExtractFilePath(const path: array of Char): AnsiString;
begin
  Result := Excerpt(path, 1, LastDelimiter('/\', path))
end;

function ExtractFileDir(const path: array of Char): AnsiString;
begin
  Result := ExtractFilePath(path);
  if Length(Result) > 1 then SetLength(Result, Length(Result) - 1)
end;

function ExtractFileName(const path: array of Char): AnsiString;
begin
  Result := Excerpt(path, LastDelimiter('/\', path) + 1, Length(path))
end;

// The dot that starts a hidden file's name does not start an extension.
function ExtractFileExt(const path: array of Char): AnsiString;
  var name: AnsiString;
  var dot: LongInt;
begin
  name := ExtractFileName(path);
  dot := LastDelimiter('.', name);
  if dot > 1 then Result := Excerpt(name, dot, Length(name)) else Result := ''
end;

function ChangeFileExt(const path, extension: array of Char): AnsiString;
begin
  Result := JoinLong(Excerpt(path, 1, Length(path) - Length(ExtractFileExt(path))), extension)
end;

function IncludeTrailingPathDelimiter(const path: array of Char): AnsiString;
begin
  if IsDelimiter('/\', path, Length(path)) then Result := ToLong(path) else Result := JoinLong(path, PathDelim)
end;

function ExcludeTrailingPathDelimiter(const path: array of Char): AnsiString;
begin
  Result := Excerpt(path, 1, Length(path) - Ord(IsDelimiter('/\', path, Length(path))))
end;
