class Safe {
    private int code;
}
class Thief {
    int code = new Safe().code;
}
