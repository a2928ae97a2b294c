// Sets of the members 0 to 255.

type ByteSet = array[0..3] of Int64;

function SetUnion(const a, b: ByteSet): ByteSet;
begin
  Result[0] := a[0] or b[0];
  Result[1] := a[1] or b[1];
  Result[2] := a[2] or b[2];
  Result[3] := a[3] or b[3]
end;

function SetDifference(const a, b: ByteSet): ByteSet;
begin
  Result[0] := a[0] and not b[0];
  Result[1] := a[1] and not b[1];
  Result[2] := a[2] and not b[2];
  Result[3] := a[3] and not b[3]
end;

function SetIntersection(const a, b: ByteSet): ByteSet;
begin
  Result[0] := a[0] and b[0];
  Result[1] := a[1] and b[1];
  Result[2] := a[2] and b[2];
  Result[3] := a[3] and b[3]
end;

function SetSymmetricDifference(const a, b: ByteSet): ByteSet;
begin
  Result[0] := a[0] xor b[0];
  Result[1] := a[1] xor b[1];
  Result[2] := a[2] xor b[2];
  Result[3] := a[3] xor b[3]
end;

function SetsEqual(const a, b: ByteSet): Boolean;
begin
  Result := (a[0] = b[0]) and (a[1] = b[1]) and (a[2] = b[2]) and (a[3] = b[3])
end;

function IsSubset(const a, b: ByteSet): Boolean;
begin
  Result := (a[0] and not b[0]) or (a[1] and not b[1]) or (a[2] and not b[2]) or (a[3] and not b[3]) = 0
end;

// The bits of one of a set's four words that stand for members below the limit.
function BitsBelow(limit: Int64; index: LongInt): Int64;
begin
  Dec(limit, 64 * index);
  if limit <= 0 then Result := 0
  else if limit >= 64 then Result := -1
  else Result := not (Int64(-1) shl limit)
end;

function SetWith(const a: ByteSet; first, last: LongInt; line: SourceLine): ByteSet;
  var i: LongInt;
begin
  Result := a;
  if first > last then Exit;
  if IsRangeChecking then
    if (first < 0) or (last > 255) then Fail('a member of a set is outside 0..255', line);
  for i := 0 to 3 do
    Result[i] := Result[i] or (BitsBelow((last and 255) + 1, i) and not BitsBelow(first and 255, i))
end;

function SetIsWithin(const a: ByteSet; first, last: LongInt): Boolean;
  var i: LongInt;
begin
  for i := 0 to 3 do
    if a[i] and (BitsBelow(first, i) or not BitsBelow(Int64(last) + 1, i)) <> 0 then Exit(False);
  Result := True
end;

function SetWithOne(const a: ByteSet; member: LongInt; line: SourceLine): ByteSet;
  var bit: Int64;
  var index: LongInt;
begin
  if IsRangeChecking then
    if (member < 0) or (member > 255) then Fail('a member of a set is outside 0..255', line);
  bit := Int64(1) shl (member and 63);
  index := member and 192;
  Result[0] := a[0] or (bit and -Ord(index = 0));
  Result[1] := a[1] or (bit and -Ord(index = 64));
  Result[2] := a[2] or (bit and -Ord(index = 128));
  Result[3] := a[3] or (bit and -Ord(index = 192))
end;
