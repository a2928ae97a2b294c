// Untyped memory.

procedure GetMem(var p; size: Int64; line: SourceLine);
begin
  PPointer(@p)^ := Allocate(Clamp(size, -1, MaxInt), line)
end;

function GetMem(size: Int64; line: SourceLine): Pointer;
begin
  Result := Allocate(Clamp(size, -1, MaxInt), line)
end;

function AllocMem(size: Int64; line: SourceLine): Pointer;
begin
  Result := Allocate(Clamp(size, -1, MaxInt), line);
  FillBytes(Result, BlockSize(Result), 0)
end;

procedure FreeMem(p: Pointer; size: Int64 = 0);
begin
  Free(p)
end;

function ReAllocMem(var p; size: Int64; line: SourceLine): Pointer;
  var old: Pointer;
begin
  old := PPointer(@p)^;
  if (size > 0) and (size <= BlockSize(old)) then Exit(old);
  Result := nil;
  if size <> 0 then Result := Allocate(Clamp(RoomToGrow(BlockSize(old), size), -1, MaxInt), line);
  CopyBytes(Result, old, Clamp(size, 0, BlockSize(old)));
  Free(old);
  PPointer(@p)^ := Result
end;

function MemSize(p: Pointer): Int64;
begin
  Result := BlockSize(p)
end;

function Addr(var x): Pointer;
begin
  Result := @x
end;

procedure Move(const source; var target; count: LongInt);
begin
  CopyBytes(@target, @source, count)
end;

procedure FillChar(var x; count, value: LongInt);
begin
  FillBytes(@x, count, value and 255)
end;

procedure FillChar(var x; count: LongInt; value: Char);
begin
  FillBytes(@x, count, Ord(value))
end;

procedure FillChar(var x; count: LongInt; value: Boolean);
begin
  FillBytes(@x, count, Ord(value))
end;

procedure FillByte(var x; count: LongInt; value: Byte);
begin
  FillBytes(@x, count, value)
end;

procedure FillWord(var x; count: LongInt; value: Word);
  var i: LongInt;
begin
  for i := 0 to count - 1 do PWord(@x)[i] := value
end;

procedure FillDWord(var x; count: LongInt; value: LongWord);
  var i: LongInt;
begin
  for i := 0 to count - 1 do PLongWord(@x)[i] := value
end;

procedure FillQWord(var x; count: LongInt; value: QWord);
  var i: LongInt;
begin
  for i := 0 to count - 1 do PQWord(@x)[i] := value
end;

function CompareByte(const a, b; count: LongInt): LongInt;
begin
  Result := Clamp(CompareBytes(@a, @b, count), -1, 1)
end;

function CompareChar(const a, b; count: LongInt): LongInt;
begin
  Result := CompareByte(a, b, count)
end;

// A negative count searches without limit.
function IndexByte(const x; count: LongInt; value: Byte): LongInt;
begin
  Result := 0;
  while (Result <> count) and (PByte(@x)[Result] <> value) do Inc(Result);
  if Result = count then Result := -1
end;

function IndexChar(const x; count: LongInt; value: Char): LongInt;
begin
  Result := IndexByte(x, count, Ord(value))
end;
