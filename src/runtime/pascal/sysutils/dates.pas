// Dates and times. A TDateTime counts days from 30 December 1899, and its fraction is the time of day.

const HoursPerDay = 24;
const MinsPerHour = 60;
const SecsPerMin = 60;
const MSecsPerSec = 1000;
const MinsPerDay = 1440;
const SecsPerHour = 3600;
const SecsPerDay = 86400;
const MSecsPerDay = 86400000;
const UnixDateDelta = 25569;
const DateDelta = 693594;

type TDayTable = array[1..12] of Word;
const MonthDays: array[Boolean] of TDayTable = (
  (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31),
  (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));

// The day of the week counts from 0, for Sunday.
type TSystemTime = record
  Year, Month, Day, DayOfWeek, Hour, Minute, Second, MilliSecond: Word
  end;

function IsLeapYear(year: Word): Boolean;
begin
  Result := (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0))
end;

function TryEncodeDate(year, month, day: Word; var t: TDateTime): Boolean;
begin
  Result := (year >= 1) and (year <= 9999) and (month >= 1) and (month <= 12) and
    (day >= 1) and (day <= MonthDays[IsLeapYear(year), month]);
  if Result then t := DayNumber(year, month, day)
end;

function TryEncodeTime(hour, minute, second, milliSecond: Word; var t: TDateTime): Boolean;
begin
  Result := (hour < 24) and (minute < 60) and (second < 60) and (milliSecond < 1000);
  if Result then t := FromMilliseconds(((hour * 60 + minute) * 60 + second) * 1000 + milliSecond)
end;

function EncodeDate(year, month, day: Word; line: SourceLine): TDateTime;
begin
  if not TryEncodeDate(year, month, day, Result) then Fail('there is no such date', line)
end;

function EncodeTime(hour, minute, second, milliSecond: Word; line: SourceLine): TDateTime;
begin
  if not TryEncodeTime(hour, minute, second, milliSecond, Result) then Fail('there is no such time of day', line)
end;

function ComposeDateTime(day, timeOfDay: TDateTime): TDateTime;
begin
  if day < 0 then Result := Int(day) - Abs(Frac(timeOfDay)) else Result := Int(day) + Abs(Frac(timeOfDay))
end;

procedure DecodeDate(t: TDateTime; var year, month, day: Word);
  var parts: TSystemTime;
begin
  parts := CalendarOf(t);
  year := parts.Year;
  month := parts.Month;
  day := parts.Day
end;

procedure DecodeTime(t: TDateTime; var hour, minute, second, milliSecond: Word);
  var parts: TSystemTime;
begin
  parts := CalendarOf(t);
  hour := parts.Hour;
  minute := parts.Minute;
  second := parts.Second;
  milliSecond := parts.MilliSecond
end;

procedure DateTimeToSystemTime(t: TDateTime; var parts: TSystemTime);
begin
  parts := CalendarOf(t)
end;

function SystemTimeToDateTime(const parts: TSystemTime; line: SourceLine): TDateTime;
begin
  Result := ComposeDateTime(EncodeDate(parts.Year, parts.Month, parts.Day, line),
    EncodeTime(parts.Hour, parts.Minute, parts.Second, parts.MilliSecond, line))
end;

// From 1, for Sunday.
function DayOfWeek(t: TDateTime): LongInt;
begin
  Result := CalendarOf(t).DayOfWeek + 1
end;

function IncMonth(t: TDateTime; months: LongInt = 1): TDateTime;
  var year, month, day: Word;
begin
  DecodeDate(t, year, month, day);
  Inc(months, year * 12 + month - 1);
  year := months div 12;
  month := months mod 12 + 1;
  Result := ComposeDateTime(EncodeDate(year, month, Clamp(day, 1, MonthDays[IsLeapYear(year), month]), 0), t)
end;
