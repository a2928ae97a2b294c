// The Gregorian calendar. Its years are counted here from March, which puts the leap day last.

// From 1 March of the year 0 to day 0 of a TDateTime.
const DaysBeforeEpoch = 693899;

function DayNumber(year, month, day: LongInt): LongInt;
begin
  if month < 3 then Dec(year);
  month := (month + 9) mod 12;
  Result := year * 365 + year div 4 - year div 100 + year div 400 + (153 * month + 2) div 5 + day - 1 - DaysBeforeEpoch
end;

// Before day 0 the fraction of a TDateTime still counts forward from midnight, so it is not a straight scale; this is.
function InMilliseconds(t: TDateTime): Int64;
begin
  Result := TowardZero(t) * MSecsPerDay + Nearest(Abs(Frac(t)) * MSecsPerDay)
end;

function MillisecondOfDay(milliseconds: Int64): LongInt;
begin
  Result := (milliseconds mod MSecsPerDay + MSecsPerDay) mod MSecsPerDay
end;

function FromMilliseconds(milliseconds: Int64): TDateTime;
begin
  if milliseconds < 0 then Dec(milliseconds, 2 * MillisecondOfDay(milliseconds));
  Result := milliseconds / MSecsPerDay
end;

function CalendarOf(t: TDateTime): TSystemTime;
  var rest, day, year, month: LongInt;
begin
  rest := MillisecondOfDay(InMilliseconds(t));
  day := Clamp((InMilliseconds(t) - rest) div MSecsPerDay, DayNumber(1, 1, 1), DayNumber(9999, 12, 31));
  year := (day + DaysBeforeEpoch) div 365 + 1;
  while DayNumber(year, 1, 1) > day do Dec(year);
  month := 12;
  while DayNumber(year, month, 1) > day do Dec(month);
  Result.Year := year;
  Result.Month := month;
  Result.Day := day - DayNumber(year, month, 1) + 1;
  Result.DayOfWeek := (day mod 7 + 13) mod 7;
  Result.Hour := rest div 3600000;
  Result.Minute := rest div 60000 mod 60;
  Result.Second := rest div 1000 mod 60;
  Result.MilliSecond := rest mod 1000
end;

type DateNumbers = array[0..3] of Word;

// Reads numbers that stand between separators, and gives how many; 0 if there is anything else. The others are zero.
function SplitNumbers(const s: array of Char; separator: Char; var numbers: DateNumbers): LongInt;
  var i: LongInt;
begin
  FillBytes(@numbers, SizeOf(numbers), 0);
  Result := Ord(Length(s) > 0);
  for i := 0 to High(s) do
    if IsDigit(Ord(s[i])) and (numbers[Result - 1] < 1000) then
      numbers[Result - 1] := numbers[Result - 1] * 10 + Ord(s[i]) - Ord('0')
    else if (s[i] = separator) and (i > 0) and IsDigit(Ord(CharAt(s, i + 1))) and (Result < Length(numbers)) then
      Inc(Result)
    else
      Exit(0)
end;
