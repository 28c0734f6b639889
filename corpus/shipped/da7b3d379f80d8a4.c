// soundcheck: --scheduler realtime --grain access --data-model lp64
int main(void) {
    int sum = 0;
    for (int turn = 0; turn < 2; turn++) {
        if (turn == 1) goto inside;
        {
            int fresh = 5;
        inside:
            sum = fresh;
        }
    }
    return sum;
}
