// Dates and times to and from strings.

function FormatDateTime(const picture: array of Char; t: TDateTime; const settings: TFormatSettings): AnsiString;
begin
  Result := DateInPicture(picture, CalendarOf(t), settings)
end;

function FormatDateTime(const picture: array of Char; t: TDateTime): AnsiString;
begin
  Result := FormatDateTime(picture, t, DefaultFormatSettings)
end;

procedure DateTimeToString(var s: AnsiString; const picture: array of Char; t: TDateTime);
begin
  s := FormatDateTime(picture, t)
end;

function DateToStr(t: TDateTime): AnsiString;
begin
  Result := FormatDateTime('ddddd', t)
end;

function TimeToStr(t: TDateTime): AnsiString;
begin
  Result := FormatDateTime('tt', t)
end;

function DateTimeToStr(t: TDateTime): AnsiString;
begin
  Result := FormatDateTime('c', t)
end;

// The numbers stand in the order of the short date format. The year, and then the month, may be left out.
function TryStrToDate(const s: array of Char; var t: TDateTime): Boolean;
  var numbers: DateNumbers;
  var count, first, earliest: LongInt;
  var year, month, day: Word;
  var order: AnsiString;
  var isDayFirst: Boolean;
begin
  count := SplitNumbers(Trim(s), DateSeparator, numbers);
  if (count < 1) or (count > 3) then Exit(False);
  DecodeDate(Now, year, month, day);
  order := InCapitals(ShortDateFormat);
  isDayFirst := Pos('D', order) < Pos('M', order);
  first := Ord((count = 3) and (Pos('Y', order) < Pos('M', order)));
  if count = 3 then
  begin
    earliest := year - 50;
    year := numbers[2 - 2 * first];
    if year < 100 then year := earliest + (year + 100 - earliest mod 100) mod 100
  end;
  day := numbers[first + Ord((count > 1) and not isDayFirst)];
  if count > 1 then month := numbers[first + Ord(isDayFirst)];
  Result := TryEncodeDate(year, month, day, t)
end;

function TryStrToTime(const s: array of Char; var t: TDateTime): Boolean;
  var numbers: DateNumbers;
  var digits, half: AnsiString;
begin
  digits := InCapitals(Trim(s));
  half := RightStr(digits, 2);
  if (half = 'AM') or (half = 'PM') then digits := TrimRight(LeftStr(digits, Length(digits) - 2));
  digits := StringReplace(digits, '.', TimeSeparator, []);
  if SplitNumbers(digits, TimeSeparator, numbers) < 1 then Exit(False);
  if (half = 'AM') and (numbers[0] = 12) then numbers[0] := 0;
  if (half = 'PM') and (numbers[0] < 12) then Inc(numbers[0], 12);
  Result := TryEncodeTime(numbers[0], numbers[1], numbers[2], numbers[3], t)
end;

function TryStrToDateTime(const s: array of Char; var t: TDateTime): Boolean;
  var both: AnsiString;
  var gap: LongInt;
  var timeOfDay: TDateTime;
begin
  both := Trim(s);
  gap := Pos(' ', both);
  if gap = 0 then Exit(TryStrToDate(both, t) or TryStrToTime(both, t));
  Result := TryStrToDate(LeftStr(both, gap), t) and TryStrToTime(Copy(both, gap), timeOfDay);
  if Result then t := ComposeDateTime(t, timeOfDay)
end;

function StrToDate(const s: array of Char; line: SourceLine): TDateTime;
begin
  if not TryStrToDate(s, Result) then FailToConvert(s, 'a date', line)
end;

function StrToTime(const s: array of Char; line: SourceLine): TDateTime;
begin
  if not TryStrToTime(s, Result) then FailToConvert(s, 'a time', line)
end;

function StrToDateTime(const s: array of Char; line: SourceLine): TDateTime;
begin
  if not TryStrToDateTime(s, Result) then FailToConvert(s, 'a date and time', line)
end;
