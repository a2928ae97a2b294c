// Pauses and sound. A terminal has only its bell.

procedure Delay(milliseconds: LongInt);
begin
  FlushConsole;
  if milliseconds > 0 then SysSleep(milliseconds)
end;

procedure Sound(hertz: Word);
begin
  if IsOnScreen then PutByte(7)
end;

// The bell stops by itself.
procedure NoSound;
begin
end;
