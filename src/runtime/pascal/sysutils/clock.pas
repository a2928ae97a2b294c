// The clock, which tells UTC.

function Now: TDateTime;
begin
  Result := FromMilliseconds(SysClock + UnixDateDelta * Int64(MSecsPerDay))
end;

function Date: TDateTime;
begin
  Result := WholePart(Now)
end;

function Time: TDateTime;
begin
  Result := Frac(Now)
end;

function GetTime: TDateTime;
begin
  Result := Time
end;

function CurrentYear: Word;
begin
  Result := CalendarOf(Now).Year
end;

function GetTickCount64: QWord;
begin
  Result := QWord(SysClock)
end;

function GetTickCount: LongWord;
begin
  Result := LongWord(SysClock)
end;

procedure Sleep(milliseconds: LongInt);
begin
  FlushConsole;
  if milliseconds > 0 then SysSleep(milliseconds)
end;

procedure Beep;
begin
  if IsOnScreen then PutByte(7)
end;

procedure GetLocalTime(var t: TSystemTime);
begin
  DateTimeToSystemTime(Now, t)
end;
