// Byte order. Every target stores the least significant byte first.

function SwapEndian(n: SmallInt): SmallInt;
begin
  Result := SmallInt(ReversedBytes(Int64(n), 2))
end;

function SwapEndian(n: Word): Word;
begin
  Result := Word(ReversedBytes(Int64(n), 2))
end;

function SwapEndian(n: LongInt): LongInt;
begin
  Result := LongInt(ReversedBytes(Int64(n), 4))
end;

function SwapEndian(n: LongWord): LongWord;
begin
  Result := LongWord(ReversedBytes(Int64(n), 4))
end;

function SwapEndian(n: Int64): Int64;
begin
  Result := Int64(ReversedBytes(Int64(n), 8))
end;

function SwapEndian(n: QWord): QWord;
begin
  Result := QWord(ReversedBytes(Int64(n), 8))
end;

function NtoBE(n: SmallInt): SmallInt;
begin
  Result := SmallInt(ReversedBytes(Int64(n), 2))
end;

function NtoBE(n: Word): Word;
begin
  Result := Word(ReversedBytes(Int64(n), 2))
end;

function NtoBE(n: LongInt): LongInt;
begin
  Result := LongInt(ReversedBytes(Int64(n), 4))
end;

function NtoBE(n: LongWord): LongWord;
begin
  Result := LongWord(ReversedBytes(Int64(n), 4))
end;

function NtoBE(n: Int64): Int64;
begin
  Result := Int64(ReversedBytes(Int64(n), 8))
end;

function NtoBE(n: QWord): QWord;
begin
  Result := QWord(ReversedBytes(Int64(n), 8))
end;

function BEtoN(n: SmallInt): SmallInt;
begin
  Result := SmallInt(ReversedBytes(Int64(n), 2))
end;

function BEtoN(n: Word): Word;
begin
  Result := Word(ReversedBytes(Int64(n), 2))
end;

function BEtoN(n: LongInt): LongInt;
begin
  Result := LongInt(ReversedBytes(Int64(n), 4))
end;

function BEtoN(n: LongWord): LongWord;
begin
  Result := LongWord(ReversedBytes(Int64(n), 4))
end;

function BEtoN(n: Int64): Int64;
begin
  Result := Int64(ReversedBytes(Int64(n), 8))
end;

function BEtoN(n: QWord): QWord;
begin
  Result := QWord(ReversedBytes(Int64(n), 8))
end;

function NtoLE(n: SmallInt): SmallInt;
begin
  Result := n
end;

function NtoLE(n: Word): Word;
begin
  Result := n
end;

function NtoLE(n: LongInt): LongInt;
begin
  Result := n
end;

function NtoLE(n: LongWord): LongWord;
begin
  Result := n
end;

function NtoLE(n: Int64): Int64;
begin
  Result := n
end;

function NtoLE(n: QWord): QWord;
begin
  Result := n
end;

function LEtoN(n: SmallInt): SmallInt;
begin
  Result := n
end;

function LEtoN(n: Word): Word;
begin
  Result := n
end;

function LEtoN(n: LongInt): LongInt;
begin
  Result := n
end;

function LEtoN(n: LongWord): LongWord;
begin
  Result := n
end;

function LEtoN(n: Int64): Int64;
begin
  Result := n
end;

function LEtoN(n: QWord): QWord;
begin
  Result := n
end;
