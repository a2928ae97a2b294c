sealed class Shape {}
final class Square extends Shape {}
