// Booleans to and from strings.

function BoolToStr(b: Boolean; const yes, no: AnsiString): AnsiString;
begin
  if b then Result := yes else Result := no
end;

function BoolToStr(b: Boolean; inWords: Boolean = False): AnsiString;
begin
  if inWords then Result := BoolToStr(b, 'True', 'False') else Result := BoolToStr(b, '-1', '0')
end;

function TryStrToBool(const s: array of Char; var b: Boolean): Boolean;
  var code: LongInt;
begin
  b := (ParseReal(s, code) <> 0) or SameText(s, 'true');
  Result := b or (code = 0) or SameText(s, 'false')
end;

function StrToBool(const s: array of Char; line: SourceLine): Boolean;
begin
  if not TryStrToBool(s, Result) then FailToConvert(s, 'a boolean', line)
end;

function StrToBoolDef(const s: array of Char; fallback: Boolean): Boolean;
begin
  if not TryStrToBool(s, Result) then Result := fallback
end;
