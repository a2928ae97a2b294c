// Rotating, shifting and counting bits.

function RolByte(n: Byte; count: LongInt = 1): Byte;
begin
  Result := Byte((n shl (count and 7)) or (n shr (-count and 7)))
end;

function RorByte(n: Byte; count: LongInt = 1): Byte;
begin
  Result := RolByte(n, -count)
end;

function RolWord(n: Word; count: LongInt = 1): Word;
begin
  Result := Word((n shl (count and 15)) or (n shr (-count and 15)))
end;

function RorWord(n: Word; count: LongInt = 1): Word;
begin
  Result := RolWord(n, -count)
end;

function RolDWord(n: DWord; count: LongInt = 1): DWord;
begin
  Result := DWord((n shl (count and 31)) or (n shr (-count and 31)))
end;

function RorDWord(n: DWord; count: LongInt = 1): DWord;
begin
  Result := RolDWord(n, -count)
end;

function RolQWord(n: QWord; count: LongInt = 1): QWord;
begin
  Result := QWord((n shl (count and 63)) or (n shr (-count and 63)))
end;

function RorQWord(n: QWord; count: LongInt = 1): QWord;
begin
  Result := RolQWord(n, -count)
end;

function SarShortInt(n: ShortInt; count: LongInt = 1): ShortInt;
begin
  Result := SarInt64(n, count and 7)
end;

function SarSmallInt(n: SmallInt; count: LongInt = 1): SmallInt;
begin
  Result := SarInt64(n, count and 15)
end;

function SarLongInt(n: LongInt; count: LongInt = 1): LongInt;
begin
  Result := SarInt64(n, count and 31)
end;

function SarInt64(n: Int64; count: LongInt = 1): Int64;
begin
  if n < 0 then Result := not ((not n) shr (count and 63)) else Result := n shr (count and 63)
end;

// The place of the highest set bit, or 255 if there is none.
function BsrQWord(n: QWord): LongWord;
begin
  if n = 0 then Exit(255);
  Result := 0;
  while n shr Result > 1 do Inc(Result)
end;

// The same for the lowest.
function BsfQWord(n: QWord): LongWord;
begin
  Result := BsrQWord(n and not (n - 1))
end;

function BsrByte(n: Byte): LongWord;
begin
  Result := BsrQWord(n)
end;

function BsfByte(n: Byte): LongWord;
begin
  Result := BsfQWord(n)
end;

function BsrWord(n: Word): LongWord;
begin
  Result := BsrQWord(n)
end;

function BsfWord(n: Word): LongWord;
begin
  Result := BsfQWord(n)
end;

function BsrDWord(n: DWord): LongWord;
begin
  Result := BsrQWord(n)
end;

function BsfDWord(n: DWord): LongWord;
begin
  Result := BsfQWord(n)
end;

function PopCnt(n: QWord): LongWord;
begin
  Result := 0;
  while n <> 0 do
  begin
    n := n and (n - 1);
    Inc(Result)
  end
end;
