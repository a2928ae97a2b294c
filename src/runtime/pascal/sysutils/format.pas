// Filling in a template.

function Format(const template: array of Char; const arguments: array of const; line: SourceLine): AnsiString;
begin
  Result := Formatted(template, arguments, DefaultFormatSettings, line)
end;

function Format(const template: array of Char; const arguments: array of const; const settings: TFormatSettings;
    line: SourceLine): AnsiString;
begin
  Result := Formatted(template, arguments, settings, line)
end;

procedure FmtStr(var s: AnsiString; const template: array of Char; const arguments: array of const; line: SourceLine);
begin
  s := Format(template, arguments, line)
end;
