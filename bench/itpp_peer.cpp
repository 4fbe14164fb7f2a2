/* The same jobs in IT++. Each prints its seconds and its error rate.
 *   itpp_peer book FRAMES ESN0_DB THRESHOLD   with a line of "BITS PRIOR" per word on stdin
 *   itpp_peer scch FRAMES ESN0_DB             29 bits at rate 1/3, with none punctured */
#include <itpp/itcomm.h>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace {

int64_t detect_words(int64_t frames, double amplitude, double threshold) {
    std::vector<double> cumulative;
    itpp::mat book;
    std::string bits;
    for (double prior = 0; std::cin >> bits >> prior;) {
        itpp::vec word(static_cast<int>(bits.size()));
        for (int k = 0; k < word.size(); k++)
            word[k] = bits[k] == '1' ? -1 : 1;
        book.append_row(word);
        cumulative.push_back(prior + (cumulative.empty() ? 0 : cumulative.back()));
    }
    const int batch = 1000;
    const double least = threshold * std::sqrt(book.cols());
    const itpp::mat signals = amplitude * book.T();
    int64_t errors = 0;
    for (int64_t done = 0; done < frames; done += batch) {
        const itpp::vec uniform = itpp::randu(batch) * cumulative.back();
        itpp::ivec sent(batch);
        for (int f = 0; f < batch; f++)
            sent[f] = static_cast<int>(
                std::lower_bound(cumulative.begin(), cumulative.end(), uniform[f]) -
                cumulative.begin());
        const itpp::mat scores = book * (signals.get_cols(sent) + itpp::randn(book.cols(), batch));
        for (int f = 0; f < batch; f++) {
            const double *column = &scores(0, f),
                         *best = std::max_element(column, column + book.rows());
            errors += best - column != sent[f] || *best < least;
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
