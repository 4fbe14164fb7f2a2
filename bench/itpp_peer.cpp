/* The same jobs in IT++. Each prints its seconds and its error rate.
 *   itpp_peer book FRAMES ESN0_DB THRESHOLD   with a line of "BITS PRIOR" per word on stdin
 *   itpp_peer scch FRAMES ESN0_DB             29 bits at rate 1/3, with none punctured */
#include <itpp/itcomm.h>

#include <algorithm>
#include <iostream>
#include <random>
#include <string>

namespace {

int64_t detect_words(int64_t frames, double amplitude, double threshold) {
    itpp::vec priors;
    itpp::mat book;
    std::string bits;
    for (double prior = 0; std::cin >> bits >> prior;) {
        itpp::vec word(static_cast<int>(bits.size()));
        for (int k = 0; k < word.size(); k++)
            word[k] = bits[k] == '1' ? -1 : 1;
        book.append_row(word);
        priors = itpp::concat(priors, prior);
    }
    const int64_t batch = 256;
    const double least = threshold * std::sqrt(book.cols());
    std::mt19937_64 generator(1);
    itpp::mat noise;
    int64_t errors = 0;
    for (int sent = 0; sent < book.rows(); sent++) {
        const double share = priors[sent] / itpp::sum(priors.right(book.rows() - sent));
        int64_t count = std::binomial_distribution<int64_t>(frames, share)(generator);
        frames -= count;
        const itpp::vec signal = amplitude * book * book.get_row(sent);
        for (; count > 0; count -= batch) {
            itpp::randn(book.cols(), static_cast<int>(std::min(batch, count)), noise);
            const itpp::mat scores = book * noise;
            for (int f = 0; f < scores.cols(); f++) {
                const double *column = &scores(0, f), *gains = signal._data();
                const double own = column[sent] + gains[sent];
                bool wrong = own < least;
                for (int word = 0; word < scores.rows(); word++)
                    wrong |= column[word] + gains[word] > own;
                errors += wrong;
            }
        }
    }
    return errors;
}

int64_t decode_frames(int64_t frames, double amplitude) {
    itpp::Convolutional_Code code;
    code.set_generator_polynomials(itpp::ivec("0557 0663 0711"), 9);
    const itpp::BPSK modulator;
    int64_t errors = 0;
    for (int64_t frame = 0; frame < frames; frame++) {
        const itpp::bvec bits = itpp::randb(29);
        const itpp::vec sent = amplitude * modulator.modulate_bits(code.encode_tail(bits));
        errors += code.decode_tail(sent + itpp::randn(sent.size())) != bits;
    }
    return errors;
}

} // namespace

int main(int count, char **words) {
    if (count < 4)
        return 2;
    itpp::RNG_reset(1);
    const int64_t frames = std::strtoll(words[2], nullptr, 10);
    const double amplitude = std::sqrt(2 * itpp::inv_dB(std::strtod(words[3], nullptr)));
    itpp::Real_Timer timer;
    timer.tic();
    const int64_t errors = count > 4
                               ? detect_words(frames, amplitude, std::strtod(words[4], nullptr))
                               : decode_frames(frames, amplitude);
    std::cout << timer.get_time() << ' '
              << static_cast<double>(errors) / static_cast<double>(frames) << '\n';
}
