// The halves of whole numbers.

function Lo(n: Byte): Byte;
begin
  Result := n and 15
end;

function Lo(n: SmallInt): Byte;
begin
  Result := Byte(n)
end;

function Lo(n: Word): Byte;
begin
  Result := Byte(n)
end;

function Lo(n: LongInt): Word;
begin
  Result := Word(n)
end;

function Lo(n: LongWord): Word;
begin
  Result := Word(n)
end;

function Lo(n: Int64): LongWord;
begin
  Result := LongWord(n)
end;

function Lo(n: QWord): LongWord;
begin
  Result := LongWord(n)
end;

function Hi(n: Byte): Byte;
begin
  Result := Byte(n shr 4)
end;

function Hi(n: SmallInt): Byte;
begin
  Result := Byte(n shr 8)
end;

function Hi(n: Word): Byte;
begin
  Result := Byte(n shr 8)
end;

function Hi(n: LongInt): Word;
begin
  Result := Word(n shr 16)
end;

function Hi(n: LongWord): Word;
begin
  Result := Word(n shr 16)
end;

function Hi(n: Int64): LongWord;
begin
  Result := LongWord(n shr 32)
end;

function Hi(n: QWord): LongWord;
begin
  Result := LongWord(n shr 32)
end;

function Swap(n: SmallInt): SmallInt;
begin
  Result := SmallInt(RorWord(Word(n), 8))
end;

function Swap(n: Word): Word;
begin
  Result := Word(RorWord(Word(n), 8))
end;

function Swap(n: LongInt): LongInt;
begin
  Result := LongInt(RorDWord(LongWord(n), 16))
end;

function Swap(n: LongWord): LongWord;
begin
  Result := LongWord(RorDWord(LongWord(n), 16))
end;

function Swap(n: Int64): Int64;
begin
  Result := Int64(RorQWord(QWord(n), 32))
end;

function Swap(n: QWord): QWord;
begin
  Result := QWord(RorQWord(QWord(n), 32))
end;
