{$mode objfpc}{$H+}
program Dates;
uses Dos, SysUtils, DateUtils;
const Pictures: array[1..7] of string = ('c', 'd dd ddd dddd ddddd dddddd', 'm mm mmm mmmm yy yyyy', 'h:m:s hh:nn z zzz', 't tt', 'h am/pm A/P', 'dd/mm "at" hh');
var t, u: TDateTime; picture: string; y, m, d, h, n, s, ms: Word; started: QWord; stamp: LongInt; parts: DateTime;
begin
  t := EncodeDate(2024, 1, 31) + EncodeTime(14, 7, 9, 45);
  for picture in Pictures do WriteLn(FormatDateTime(picture, t));
  WriteLn(t:0:6, ' ', DateToStr(t), ' ', TimeToStr(t), ' ', DateTimeToStr(IncMonth(t)), ' ', DayOfWeek(t), IsLeapYear(1900), TryEncodeDate(2023, 2, 29, u));
  u := EncodeDateTime(1815, 12, 10, 6, 30, 0, 0);
  DecodeDateTime(IncHour(u, -7), y, m, d, h, n, s, ms);
  WriteLn(u:0:4, y:5, m:3, d:3, h:3, n:3, s:3, ms:3, DayOfTheWeek(u):2);
  u := StrToDateTime('29-2-2000 1:02:03 pm');
  WriteLn(YearOf(u), MonthOf(u), DayOf(u), HourOf(u), MinuteOf(u), SecondOf(u), ' ', DayOfTheYear(u), ' ', WeekOfTheYear(u), ' ', WeekOf(EncodeDate(2021, 1, 3)), ' ', DaysInMonth(u), DaysInAYear(2100), ' ', DateTimeToUnix(u));
  WriteLn(YearsBetween(t, u), ' ', MonthsBetween(t, u), ' ', WeeksBetween(t, u), ' ', DaysBetween(t, u), ' ', HoursBetween(t, u), ' ', SecondsBetween(t, u), ' ', MilliSecondsBetween(t, u), DaySpan(t, u):10:3, CompareDate(u, t), SameDate(t, DateOf(t)));
  WriteLn(DateTimeToStr(IncYear(u)), ' ', DateTimeToStr(IncDay(IncWeek(IncMinute(u, 90)))), ' ', DateTimeToStr(UnixToDateTime(1000000000)), IsValidDate(2001, 13, 1), TryStrToDate('1-x', u), TryStrToTime('25:00', u));
  UnpackTime(1482584864, parts); PackTime(parts, stamp); WriteLn(parts.Year, parts.Month:3, parts.Day:3, parts.Hour:3, ' ', stamp);
  started := GetTickCount64; Sleep(20); GetDate(y, m, d, n); Dos.GetTime(h, n, s, ms);
  WriteLn(GetTickCount64 - started >= 19, Now > t, y >= 2024, ms < 100, Time < 1)
end.
