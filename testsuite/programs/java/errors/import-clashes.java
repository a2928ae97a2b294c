import java.util.Random;
class Random {}
