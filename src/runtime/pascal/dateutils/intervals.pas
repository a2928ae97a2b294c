// Moving and comparing moments. A year counts as 365.25 days, and a month as a twelfth of that.

function Today: TDateTime;
begin
  Result := Date
end;

function Yesterday: TDateTime;
begin
  Result := Date - 1
end;

function Tomorrow: TDateTime;
begin
  Result := Date + 1
end;

function IncMilliSecond(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count)
end;

function IncSecond(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count * MSecsPerSec)
end;

function IncMinute(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count * 60000)
end;

function IncHour(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count * 3600000)
end;

function IncDay(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count * MSecsPerDay)
end;

function IncWeek(t: TDateTime; count: Int64 = 1): TDateTime;
begin
  Result := FromMilliseconds(InMilliseconds(t) + count * 7 * MSecsPerDay)
end;

function IncYear(t: TDateTime; count: LongInt = 1): TDateTime;
begin
  Result := IncMonth(t, 12 * count)
end;

function MilliSecondsBetween(a, b: TDateTime): Int64;
begin
  Result := Abs(InMilliseconds(a) - InMilliseconds(b))
end;

function SecondsBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div MSecsPerSec
end;

function MinutesBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div 60000
end;

function HoursBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div 3600000
end;

function DaysBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div MSecsPerDay
end;

function WeeksBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div (7 * MSecsPerDay)
end;

function MonthsBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div 2629800000
end;

function YearsBetween(a, b: TDateTime): Int64;
begin
  Result := MilliSecondsBetween(a, b) div 31557600000
end;

function MilliSecondSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b)
end;

function SecondSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / MSecsPerSec
end;

function MinuteSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / 60000
end;

function HourSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / 3600000
end;

function DaySpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / MSecsPerDay
end;

function WeekSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / (7 * MSecsPerDay)
end;

function MonthSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / 2629800000
end;

function YearSpan(a, b: TDateTime): Double;
begin
  Result := MilliSecondsBetween(a, b) / 31557600000
end;

function CompareDateTime(a, b: TDateTime): LongInt;
begin
  Result := Clamp(InMilliseconds(a) - InMilliseconds(b), -1, 1)
end;

function CompareDate(a, b: TDateTime): LongInt;
begin
  Result := CompareDateTime(Int(a), Int(b))
end;

function SameDateTime(a, b: TDateTime): Boolean;
begin
  Result := CompareDateTime(a, b) = 0
end;

function SameDate(a, b: TDateTime): Boolean;
begin
  Result := CompareDate(a, b) = 0
end;

function IsSameDay(a, b: TDateTime): Boolean;
begin
  Result := SameDate(a, b)
end;
