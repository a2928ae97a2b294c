// Dates and times in pictures such as 'yyyy-mm-dd hh:nn'.

// Appends the text between the quote at the index and its partner, and moves past both.
procedure TakeQuoted(const picture: array of Char; var index: LongInt; var built: AnsiString);
  var closing: LongInt;
begin
  closing := Find(picture[index], picture, index + 1);
  if closing < 0 then closing := Length(picture);
  AppendBytes(built, @picture[index + 1], closing - index - 1);
  index := closing + 1
end;

// A letter for one of the settings' own pictures stands for nothing inside such a picture.
function DateInPicture(const picture: array of Char; const t: TSystemTime; const settings: TFormatSettings;
    isInner: Boolean = False): AnsiString;
  var built, capitals: AnsiString;
  var index, run: LongInt;
  var letter, lastField: Char;

  procedure AddNumber(n: LongInt);
  begin
    AppendLong(built, ZeroPadded(n, Clamp(run, 1, 2)))
  end;

  procedure AddPicture(const inner: array of Char);
  begin
    if not isInner then AppendLong(built, DateInPicture(inner, t, settings, True))
  end;

  procedure AddHalfOfDay;
  begin
    if HasWordAt(picture, index, 'ampm') then
    begin
      run := 4;
      if t.Hour < 12 then AppendLong(built, settings.TimeAMString) else AppendLong(built, settings.TimePMString)
    end
    else if HasWordAt(picture, index, 'am/pm') or HasWordAt(picture, index, 'a/p') then
    begin
      if picture[index + 1] = '/' then run := 3 else run := 5;
      AppendBytes(built, @picture[index + Ord(t.Hour >= 12) * (run div 2 + 1)], run div 2)
    end
    else
      AppendLong(built, Repeated(letter, run))
  end;

  procedure AddField;
  begin
    case letter of
      'Y': if run > 2 then AppendLong(built, ZeroPadded(t.Year, 4))
        else AppendLong(built, ZeroPadded(t.Year mod 100, 2));
      'M':
        if lastField = 'H' then AddNumber(t.Minute)
        else if run <= 2 then AddNumber(t.Month)
        else if run = 3 then AppendLong(built, settings.ShortMonthNames[t.Month])
        else AppendLong(built, settings.LongMonthNames[t.Month]);
      'D':
        case run of
          1, 2: AddNumber(t.Day);
          3: AppendLong(built, settings.ShortDayNames[t.DayOfWeek + 1]);
          4: AppendLong(built, settings.LongDayNames[t.DayOfWeek + 1]);
          5: AddPicture(settings.ShortDateFormat)
        else
          AddPicture(settings.LongDateFormat)
        end;
      'H':
        if Pos('AM/PM', capitals) + Pos('A/P', capitals) + Pos('AMPM', capitals) > 0 then
          AddNumber((t.Hour + 11) mod 12 + 1)
        else AddNumber(t.Hour);
      'N': AddNumber(t.Minute);
      'S': AddNumber(t.Second);
      'Z': AppendLong(built, ZeroPadded(t.MilliSecond, 1 + 2 * Ord(run > 1)));
      'T': if run = 1 then AddPicture(settings.ShortTimeFormat) else AddPicture(settings.LongTimeFormat);
      'C':
        begin
          AddPicture(settings.ShortDateFormat);
          if t.Hour + t.Minute + t.Second > 0 then AddPicture(' ' + settings.LongTimeFormat)
        end
    end;
    lastField := letter
  end;

begin
  if (Length(picture) = 0) and not isInner then Exit(DateInPicture('c', t, settings));
  capitals := InCapitals(picture);
  lastField := ' ';
  index := 0;
  while index < Length(picture) do
  begin
    letter := Capital(picture[index]);
    if (letter = '"') or (letter = '''') then
    begin
      TakeQuoted(picture, index, built);
      Continue
    end;
    run := 1;
    while (index + run < Length(picture)) and (Capital(picture[index + run]) = letter) do Inc(run);
    case letter of
      'Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T', 'C': AddField;
      'A': AddHalfOfDay;
      '/': AppendLong(built, Repeated(settings.DateSeparator, run));
      ':': AppendLong(built, Repeated(settings.TimeSeparator, run))
    else
      AppendLong(built, Repeated(letter, run))
    end;
    Inc(index, run)
  end;
  Result := built
end;
