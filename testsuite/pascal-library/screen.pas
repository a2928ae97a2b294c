program Screen;
uses Crt;
var n: Integer;
begin
  ClrScr; TextColor(Yellow + Blink); TextBackground(Blue); Write(TextAttr);
  LowVideo; Write(' ', TextAttr); NormVideo; HighVideo; WriteLn(' ', TextAttr);
  Window(10, 5, 40, 10); GotoXY(3, 2); Write('ab'); n := WhereX; WriteLn(n, WhereY);
  ClrEol; InsLine; DelLine; CursorOff; CursorOn; Sound(440); Delay(1); NoSound; TextMode(CO80);
  ReadLn(n);
  Write(n, KeyPressed, ReadKey); Write(ReadKey); WriteLn(Ord(ReadKey))
end.
