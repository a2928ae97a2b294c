// Colours.

const Black = 0;
const Blue = 1;
const Green = 2;
const Cyan = 3;
const Red = 4;
const Magenta = 5;
const Brown = 6;
const LightGray = 7;
const DarkGray = 8;
const LightBlue = 9;
const LightGreen = 10;
const LightCyan = 11;
const LightRed = 12;
const LightMagenta = 13;
const Yellow = 14;
const White = 15;
const Blink = 128;

// The text's colour in the low four bits, then the background's in three, then blinking.
const TextAttr: Byte = 7;

procedure TextColor(colour: Byte);
begin
  SetAttribute((TextAttr and $70) or (colour and 15) or (Blink * Ord(colour > 15)))
end;

procedure TextBackground(colour: Byte);
begin
  SetAttribute((TextAttr and $8F) or ((colour and 7) shl 4))
end;

procedure HighVideo;
begin
  SetAttribute(TextAttr or 8)
end;

procedure LowVideo;
begin
  SetAttribute(TextAttr and $F7)
end;

procedure NormVideo;
begin
  SetAttribute(LightGray)
end;
