// The parts of a date and time.

const DayMonday = 1;
const DayTuesday = 2;
const DayWednesday = 3;
const DayThursday = 4;
const DayFriday = 5;
const DaySaturday = 6;
const DaySunday = 7;

function YearOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Year
end;

function MonthOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Month
end;

function DayOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Day
end;

function HourOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Hour
end;

function MinuteOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Minute
end;

function SecondOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).Second
end;

function MilliSecondOf(t: TDateTime): Word;
begin
  Result := CalendarOf(t).MilliSecond
end;

function DateOf(t: TDateTime): TDateTime;
begin
  Result := Int(t)
end;

function TimeOf(t: TDateTime): TDateTime;
begin
  Result := Frac(t)
end;

// From 1, for Monday.
function DayOfTheWeek(t: TDateTime): Word;
begin
  Result := (DayOfWeek(t) + 5) mod 7 + 1
end;

function DayOfTheMonth(t: TDateTime): Word;
begin
  Result := DayOf(t)
end;

function DayOfTheYear(t: TDateTime): Word;
begin
  Result := TowardZero(t) - DayNumber(YearOf(t), 1, 1) + 1
end;

function MonthOfTheYear(t: TDateTime): Word;
begin
  Result := MonthOf(t)
end;

// A week belongs to the year that its Thursday is in.
function WeekOfTheYear(t: TDateTime): Word;
begin
  Result := (DayOfTheYear(Int(t) + DayThursday - DayOfTheWeek(t)) + 6) div 7
end;

function WeekOf(t: TDateTime): Word;
begin
  Result := WeekOfTheYear(t)
end;

function DaysInAMonth(year, month: Word): Word;
begin
  Result := MonthDays[IsLeapYear(year), Clamp(month, 1, 12)]
end;

function DaysInMonth(t: TDateTime): Word;
begin
  Result := DaysInAMonth(YearOf(t), MonthOf(t))
end;

function DaysInAYear(year: Word): Word;
begin
  Result := 365 + Ord(IsLeapYear(year))
end;

function DaysInYear(t: TDateTime): Word;
begin
  Result := DaysInAYear(YearOf(t))
end;

function IsInLeapYear(t: TDateTime): Boolean;
begin
  Result := IsLeapYear(YearOf(t))
end;

function IsValidDate(year, month, day: Word): Boolean;
  var t: TDateTime;
begin
  Result := TryEncodeDate(year, month, day, t)
end;

function IsValidTime(hour, minute, second, milliSecond: Word): Boolean;
  var t: TDateTime;
begin
  Result := TryEncodeTime(hour, minute, second, milliSecond, t)
end;

function EncodeDateTime(year, month, day, hour, minute, second, milliSecond: Word; line: SourceLine): TDateTime;
begin
  Result := ComposeDateTime(EncodeDate(year, month, day, line), EncodeTime(hour, minute, second, milliSecond, line))
end;

procedure DecodeDateTime(t: TDateTime; var year, month, day, hour, minute, second, milliSecond: Word);
begin
  DecodeDate(t, year, month, day);
  DecodeTime(t, hour, minute, second, milliSecond)
end;

function DateTimeToUnix(t: TDateTime): Int64;
begin
  Result := InMilliseconds(t) div MSecsPerSec - UnixDateDelta * Int64(SecsPerDay)
end;

function UnixToDateTime(seconds: Int64): TDateTime;
begin
  Result := IncSecond(UnixDateDelta, seconds)
end;
