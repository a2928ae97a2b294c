// File names.

type ComStr = ShortString;
type PathStr = ShortString;
type DirStr = ShortString;
type NameStr = ShortString;
type ExtStr = ShortString;

var DosError: SmallInt;

procedure FSplit(path: PathStr; var folder, name, extension: OpenString);
begin
  AssignShort(folder, ExtractFilePath(path));
  AssignShort(name, ChangeFileExt(ExtractFileName(path), ''));
  AssignShort(extension, ExtractFileExt(path))
end;

// Looks in the current folder, then in each of a list; gives nothing if the file is in none.
function FSearch(const name, folders: AnsiString): PathStr;
  var i: LongInt;
begin
  if FileExists(name) then Exit(name);
  for i := 1 to WordCount(folders, [';', ':']) do
  begin
    Result := IncludeTrailingPathDelimiter(ExtractWord(i, folders, [';', ':'])) + name;
    if FileExists(Result) then Exit
  end;
  Result := ''
end;
