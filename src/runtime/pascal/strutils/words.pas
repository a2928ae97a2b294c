// Words, which delimiters separate. Words are numbered from 1.

const StdWordDelims = [#0..' ', ',', '.', ';', '/', '\', ':', '''', '"', '`', '(', ')', '[', ']', '{', '}'];
const DigitChars = ['0'..'9'];

function WordCount(const s: array of Char; const delimiters: TSysCharSet): LongInt;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(s) do
    if StartsWord(s, i, delimiters) then Inc(Result)
end;

function WordPosition(n: LongInt; const s: array of Char; const delimiters: TSysCharSet): LongInt;
  var i: LongInt;
begin
  for i := 0 to High(s) do
    if StartsWord(s, i, delimiters) then
    begin
      Dec(n);
      if n = 0 then Exit(i + 1)
    end;
  Result := 0
end;

// The text from a place to the next delimiter; the place moves past the delimiters that follow.
function ExtractSubstr(const s: array of Char; var place: LongInt; const delimiters: TSysCharSet): AnsiString;
  var first: LongInt;
begin
  first := place;
  while (place >= 1) and (place <= Length(s)) and not (s[place - 1] in delimiters) do Inc(place);
  Result := Excerpt(s, first, place - first);
  while (place >= 1) and (place <= Length(s)) and (s[place - 1] in delimiters) do Inc(place)
end;

function ExtractWord(n: LongInt; const s: array of Char; const delimiters: TSysCharSet): AnsiString;
  var place: LongInt;
begin
  place := WordPosition(n, s, delimiters);
  Result := ExtractSubstr(s, place, delimiters)
end;

// Unlike a word, a field may be empty.
function ExtractDelimited(n: LongInt; const s: array of Char; const delimiters: TSysCharSet): AnsiString;
  var place: LongInt;
begin
  place := Ord(n >= 1);
  while (n > 1) and (place <= Length(s)) do
  begin
    if s[place - 1] in delimiters then Dec(n);
    Inc(place)
  end;
  Result := ExtractSubstr(s, place, delimiters)
end;

function IsWordPresent(const wanted, s: array of Char; const delimiters: TSysCharSet): Boolean;
  var i: LongInt;
begin
  for i := 1 to WordCount(s, delimiters) do
    if SameStr(ExtractWord(i, s, delimiters), wanted) then Exit(True);
  Result := False
end;

function SplitString(const s, separator: array of Char): TStringDynArray;
  var pieces: TStringDynArray;
  var start, found: LongInt;
begin
  start := 0;
  repeat
    found := Find(separator, s, start);
    if found < 0 then found := Length(s);
    SetLength(pieces, Length(pieces) + 1);
    pieces[High(pieces)] := Substring(s, start, found - start);
    start := found + Length(separator)
  until found = Length(s);
  Result := pieces
end;

function AnsiProperCase(const s: array of Char; const delimiters: TSysCharSet): AnsiString;
  var built: AnsiString;
  var i: LongInt;
begin
  built := InSmallLetters(s);
  for i := 0 to High(s) do
    if StartsWord(s, i, delimiters) then built[i + 1] := Capital(s[i]);
  Result := built
end;

function Copy2Symb(const s: array of Char; symbol: Char): AnsiString;
begin
  if Pos(symbol, s) = 0 then Result := ToLong(s) else Result := Substring(s, 0, Pos(symbol, s) - 1)
end;

function Copy2SymbDel(var s: AnsiString; symbol: Char): AnsiString;
begin
  Result := Copy2Symb(s, symbol);
  Delete(s, 1, Length(Result) + 1)
end;

function Copy2Space(const s: array of Char): AnsiString;
begin
  Result := Copy2Symb(s, ' ')
end;

function Copy2SpaceDel(var s: AnsiString): AnsiString;
begin
  Result := Copy2SymbDel(s, ' ')
end;

function Soundex(const s: array of Char; width: LongInt = 4): AnsiString;
  var built: AnsiString;
  var code, last: Char;
  var i: LongInt;
begin
  if Length(s) = 0 then Exit('');
  built := Capital(s[0]);
  last := '0';
  for i := 0 to High(s) do
    if Capital(s[i]) in ['A'..'G', 'I'..'V', 'X'..'Z'] then
    begin
      code := CharAt('01230120022455012623010202', Ord(Capital(s[i])) - Ord('A'));
      if (i > 0) and (code <> '0') and (code <> last) then AppendLong(built, code);
      last := code
    end;
  Result := LeftStr(AddCharR('0', built, width), width)
end;
