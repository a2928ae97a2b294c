// The clock, which tells UTC.

type DateTime = record
  Year, Month, Day, Hour, Min, Sec: Word
  end;

procedure GetDate(var year, month, day, dayOfTheWeek: Word);
  var t: TDateTime;
begin
  t := Now;
  DecodeDate(t, year, month, day);
  dayOfTheWeek := DayOfWeek(t) - 1
end;

procedure GetTime(var hour, minute, second, hundredths: Word);
begin
  DecodeTime(Now, hour, minute, second, hundredths);
  hundredths := hundredths div 10
end;

function GetMsCount: Int64;
begin
  Result := SysClock
end;

procedure PackTime(const t: DateTime; var stamp: LongInt);
begin
  stamp := LongInt((t.Year - 1980) shl 25 + t.Month shl 21 + t.Day shl 16 + t.Hour shl 11 + t.Min shl 5 + t.Sec div 2)
end;

procedure UnpackTime(stamp: LongInt; var t: DateTime);
begin
  t.Year := 1980 + (stamp shr 25) and 127;
  t.Month := (stamp shr 21) and 15;
  t.Day := (stamp shr 16) and 31;
  t.Hour := (stamp shr 11) and 31;
  t.Min := (stamp shr 5) and 63;
  t.Sec := (stamp and 31) * 2
end;
