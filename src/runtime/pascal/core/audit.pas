// The state behind the standard's errors that only --checks finds. Each byte of memory has a shadow byte.

const HasValue = 0;
const HasNoValue = 1;
const IsBuried = 2;

// For each 64 KB, its shadow; nil while every byte of it has a value.
var Shadows: array[0..32767] of PByte;

function ShadowOf(address: LongInt): LongInt;
begin
  if Shadows[address shr 16] = nil then Exit(HasValue);
  Result := Shadows[address shr 16][address and 65535]
end;

procedure SetShadow(address, size, state: LongInt);
  var count: LongInt;
begin
  while size > 0 do
  begin
    count := 65536 - address and 65535;
    if count > size then count := size;
    if (Shadows[address shr 16] = nil) and (state <> HasValue) then
    begin
      Shadows[address shr 16] := Allocate(65536, 0);
      FillChar(Shadows[address shr 16]^, 65536, HasValue)
    end;
    if Shadows[address shr 16] <> nil then FillChar(Shadows[address shr 16][address and 65535], count, state);
    Inc(address, count);
    Dec(size, count)
  end
end;

procedure Define(address, size: LongInt);
begin
  SetShadow(address, size, HasValue)
end;

procedure Undefine(address, size: LongInt);
begin
  SetShadow(address, size, HasNoValue)
end;

function Defined(address, line: LongInt): LongInt;
begin
  if ShadowOf(address) <> HasValue then Fail('the variable has no value', line);
  Result := address
end;

procedure RequireDefined(address, size, line: LongInt);
  var offset: LongInt;
begin
  for offset := 0 to size - 1 do Defined(address + offset, line)
end;

procedure RequireResult(address, line: LongInt);
begin
  if ShadowOf(address) <> HasValue then Fail('the function ends without a result', line)
end;

procedure CopyTracked(target, source, size: LongInt);
  var offset: LongInt;
begin
  Move(Pointer(source)^, Pointer(target)^, size);
  for offset := 0 to size - 1 do
    if ShadowOf(target + offset) <> ShadowOf(source + offset) then
      SetShadow(target + offset, 1, ShadowOf(source + offset))
end;

// The addresses that var parameters and with statements refer to. Only the latest are kept.
const MostReferences = 64;
var References: array[0..MostReferences - 1] of LongInt;
var ReferenceCount: LongInt;

// Gives the mark at which to stop referring.
function Refer(address: LongInt): LongInt;
begin
  Result := ReferenceCount;
  References[Result mod MostReferences] := address;
  Inc(ReferenceCount)
end;

procedure StopReferring(mark: LongInt);
begin
  while ReferenceCount > mark do
  begin
    Dec(ReferenceCount);
    References[ReferenceCount mod MostReferences] := 0
  end
end;

function IsReferredTo(address, size: LongInt): Boolean;
  var nth: LongInt;
begin
  Result := False;
  for nth := 0 to MostReferences - 1 do
    if (References[nth] >= address) and (References[nth] < address + size) then Exit(True)
end;

function LivePointer(address, line: LongInt): LongInt;
begin
  if ShadowOf(address) = IsBuried then Fail('the variable has been disposed of', line);
  Result := address
end;

procedure Bury(address, size, line: LongInt);
begin
  if size = 0 then size := 1;
  if IsReferredTo(address, size) then Fail('the variable is disposed of while it is in use', line);
  SetShadow(address, size, IsBuried)
end;

// A variant part's note has no value, or the number of the active variant; negated, if new has fixed it.
function NotedVariant(note: PLongInt): LongInt;
begin
  if ShadowOf(LongInt(note)) = HasValue then Result := note^ else Result := 0
end;

procedure SelectVariant(note: PLongInt; size, variant, line: LongInt);
  var active: LongInt;
begin
  active := NotedVariant(note);
  if Abs(active) = variant then Exit;
  if active < 0 then Fail('new has fixed another variant', line);
  if active > 0 then
  begin
    if IsReferredTo(LongInt(note) + 4, size - 4) then Fail('the variant changes while a field of it is in use', line);
    Undefine(LongInt(note), size)
  end;
  note^ := variant;
  Define(LongInt(note), 4)
end;

procedure FixVariant(note: PLongInt; variant: LongInt);
begin
  note^ := -variant;
  Define(LongInt(note), 4)
end;

// The variant is 0 where none may have been fixed.
procedure RequireFixed(note: PLongInt; variant, line: LongInt);
begin
  if (NotedVariant(note) <> -variant) and ((variant > 0) or (NotedVariant(note) < 0)) then
    Fail('this does not agree with the variants that new was given', line)
end;
