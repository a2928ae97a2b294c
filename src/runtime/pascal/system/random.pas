// Random numbers: the same sequences as Free Pascal's.

var RandSeed: LongWord;

procedure Randomize;
begin
  RandSeed := LongWord(SysClock)
end;

function Random: Double;
begin
  Result := NextRandom * (1.0 / 4294967296.0)
end;

function Random(limit: LongInt): LongInt;
begin
  if limit < 0 then Inc(limit);
  Result := LongInt((Int64(NextRandom) * limit) shr 32)
end;

function Random(limit: Int64): Int64;
begin
  Result := NextRandom;
  Result := Result or ((Int64(NextRandom) and $7FFFFFFF) shl 32);
  if limit = 0 then Result := 0 else Result := Result mod limit
end;
