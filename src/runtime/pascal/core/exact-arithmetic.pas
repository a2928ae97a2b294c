// Twice the precision of a Double: each operation gives its rounded result, and in `rest` what the rounding left out.

// The leading 26 bits of x. The product of two such halves is exact.
function UpperHalf(x: Double): Double;
begin
  Result := RealFromBits(RealBits(x) and -134217728)
end;

function ExactSum(a, b: Double; var rest: Double): Double;
  var fromB: Double;
begin
  Result := a + b;
  fromB := Result - a;
  rest := (a - (Result - fromB)) + (b - fromB)
end;

function ExactProduct(a, b: Double; var rest: Double): Double;
  var upperA, upperB: Double;
begin
  Result := a * b;
  upperA := UpperHalf(a);
  upperB := UpperHalf(b);
  rest := ((upperA * upperB - Result) + upperA * (b - upperB) + (a - upperA) * upperB) + (a - upperA) * (b - upperB)
end;

// (a + restOfA) / (b + restOfB)
function ExactQuotient(a, restOfA, b, restOfB: Double; var rest: Double): Double;
  var product, restOfProduct: Double;
begin
  Result := a / b;
  product := ExactProduct(Result, b, restOfProduct);
  rest := ((a - product) - restOfProduct + restOfA - Result * restOfB) / b
end;
