// Sums, means and spreads.

function Sum(const data: array of Double): Double;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(data) do Result := Result + data[i]
end;

function Sum(const data: array of Single): Double;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(data) do Result := Result + data[i]
end;

function SumInt(const data: array of LongInt): Int64;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(data) do Result := Result + data[i]
end;

function SumInt(const data: array of Int64): Int64;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(data) do Result := Result + data[i]
end;

function SumOfSquares(const data: array of Double): Double;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(data) do Result := Result + Sqr(data[i])
end;

procedure SumsAndSquares(const data: array of Double; var total, squares: Double);
begin
  total := Sum(data);
  squares := SumOfSquares(data)
end;

function Norm(const data: array of Double): Double;
begin
  Result := SquareRoot(SumOfSquares(data))
end;

function Mean(const data: array of Double): Double;
begin
  Result := Sum(data) / Length(data)
end;

function Mean(const data: array of Single): Double;
begin
  Result := Sum(data) / Length(data)
end;

function Mean(const data: array of LongInt): Double;
begin
  Result := SumInt(data) / Length(data)
end;

function Mean(const data: array of Int64): Double;
begin
  Result := SumInt(data) / Length(data)
end;

function TotalVariance(const data: array of Double): Double;
  var centre: Double;
  var i: LongInt;
begin
  centre := Mean(data);
  Result := 0;
  for i := 0 to High(data) do Result := Result + Sqr(data[i] - centre)
end;

function Variance(const data: array of Double): Double;
begin
  Result := TotalVariance(data) / Clamp(High(data), 1, MaxLongInt)
end;

function PopnVariance(const data: array of Double): Double;
begin
  Result := TotalVariance(data) / Length(data)
end;

function StdDev(const data: array of Double): Double;
begin
  Result := SquareRoot(Variance(data))
end;

function PopnStdDev(const data: array of Double): Double;
begin
  Result := SquareRoot(PopnVariance(data))
end;

procedure MeanAndStdDev(const data: array of Double; var centre, deviation: Double);
begin
  centre := Mean(data);
  deviation := StdDev(data)
end;

function MinValue(const data: array of LongInt): LongInt;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Min(Result, data[i])
end;

function MinValue(const data: array of Double): Double;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Min(Result, data[i])
end;

function MinValue(const data: array of Single): Single;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Min(Result, data[i])
end;

function MinIntValue(const data: array of LongInt): LongInt;
begin
  Result := MinValue(data)
end;

function MaxValue(const data: array of LongInt): LongInt;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Max(Result, data[i])
end;

function MaxValue(const data: array of Double): Double;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Max(Result, data[i])
end;

function MaxValue(const data: array of Single): Single;
  var i: LongInt;
begin
  Result := data[0];
  for i := 1 to High(data) do Result := Max(Result, data[i])
end;

function MaxIntValue(const data: array of LongInt): LongInt;
begin
  Result := MaxValue(data)
end;
