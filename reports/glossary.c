#include "reports/glossary.h"

#include "base/text.h"

const CbwDefinition cbw_glossary[] = {
    {"book", "codebook", "a table that gives each message its word",
     "A word is the symbols that are sent. 'cbw list' shows the catalogue of books."},
    {"label", "message", "a message's name, such as A/N/D: a state for each carrier",
     "A is ACK, N is NACK and D is DTX. With MIMO a state has a letter for each transport block, "
     "as in AN/D."},
    {"HARQ", "HARQ-ACK,ACK,NACK", "hybrid automatic repeat request",
     "The phone answers each block of data with ACK if it decoded it, or with NACK to have it sent "
     "again."},
    {"DTX", "silence", "nothing was received on a carrier, so nothing is answered for it",
     "It stands for discontinuous transmission, and is D in a label. All-D is silence and has no "
     "word. The receiver decides DTX when no word reaches its threshold."},
    {"PRE/POST", "PRE,POST,preamble,postamble",
     "words that acknowledge nothing, sent before and after a burst of feedback",
     "They spare the base station from telling a word from silence. Their prior is 0 unless "
     "--priors gives one, and --pre-post adds or drops them."},
    {"prior", "priors", "how often a message is sent",
     "Carriers are independent, with ACK 0.9, NACK 0.09 and DTX 0.01, unless --priors or the book "
     "says otherwise. Every rate is a mean over the priors."},
    {"schedule", "per schedule", "how many transport blocks each carrier was sent",
     "The base station knows it, and tries only the messages that answer it. A book may therefore "
     "use one word in two schedules, and is then read per schedule."},
    {"distance", "Hamming distance,minimum distance",
     "the number of symbols in which two words differ",
     "Near words are confused most often. A book's distance is the least between any two of its "
     "words."},
    {"squared distance", "Euclidean,Euclidean distance",
     "the sum of the squared differences of two words' symbols",
     "It takes the place of the distance in a shaped book, whose mean power is put at 1. Binary "
     "words of equal power are 4 apart for each bit."},
    {"shaped book", "shaped,real symbols",
     "a book whose words differ in power, or whose symbols are any real values",
     "It has a Euclidean spectrum and a peak. Real symbols have no Hamming distance."},
    {"spectrum", "distance spectrum", "how many pairs of words lie at each distance",
     "The weighted spectrum counts each pair by its prior and by what the confusion costs. A book "
     "with more near pairs can be the better one, if those messages are rare."},
    {"compatible", "base,compatibility",
     "the messages of an earlier book, the base, keep their words",
     "The book sends x/y/D with the base's word for x/y, so a receiver of the base still "
     "understands it. 'cbw check' tests that."},
    {"guard", "", "the least distance from a new word to PRE or POST",
     "A new word is one that the base does not have. At a guard of 0 a message is sent with the "
     "PRE or POST word itself. 3 is asked for unless --guard says otherwise."},
    {"standing", "standardised,proposed,ours", "where a book comes from",
     "It is in a standard, or was proposed and is in none, or is ours, found by 'cbw search', or "
     "is the user's."},

    {"misdetection", "", "the message decided is not the one sent",
     "A decision for DTX counts too. It is counted per frame, and its usual target is 1 %."},
    {"phy", "phy_per_frame", "an ACK is read as NACK or DTX",
     "The physical layer then sends a block again that had arrived, which costs only capacity. It "
     "is counted per carrier, and its usual target is 1 %. phy_per_frame counts a frame with any "
     "such error, and phy_carrier_N one carrier alone."},
    {"rlc", "rlc_per_frame", "a NACK or DTX is read as ACK",
     "The block is then lost until radio link control (RLC) notices, which is slow. It is counted "
     "per carrier, and its usual target is 0.01 %. rlc_per_frame counts a frame with any such "
     "error, and rlc_carrier_N one carrier alone."},
    {"ack_missed", "", "the share of the ACKs sent that are not read as ACK",
     "It is the event of phy, counted per ACK sent. Its usual target is 1 %."},
    {"nack_as_ack", "", "the share of the NACKs sent that are read as ACK",
     "Its usual target is 0.01 %, and 0.1 % in the score."},
    {"dtx_as_ack", "", "the share of the DTXs sent that are read as ACK",
     "Its usual target is 1 %."},
    {"class_error", "", "a word with an ACK is read as one without, or the reverse",
     "It is counted per frame, and its usual target is 1 %."},
    {"score", "", "the least SNR at which ack_missed is at most 1 % and nack_as_ack at most 0.1 %",
     "It sums up a book of ACK bits and its bitwise receiver in one figure. Lower is better."},

    {"Es/N0", "SNR,complex,complex symbol", "the energy of a symbol over the density of the noise",
     "It is per real symbol of full energy; per complex (QPSK) symbol it is 3.01 dB more. "
     "--snr-unit offers other units."},
    {"Eb/N0", "", "the energy per bit of information over the density of the noise",
     "It compares books of different lengths and sizes at equal energy per bit."},
    {"Ior/Ioc", "geometry", "the power of the own cell over that of all others and the noise",
     "It is the downlink's measure of SNR, and needs --own-cell."},
    {"gain", "SNR needed,target", "how many dB less a book needs to meet the same target",
     "The SNR needed is that at which a metric falls to its target rate. Lower is better, so a "
     "positive gain is a win."},
    {"Pfa", "false alarm", "the chance that noise alone is taken for a word",
     "It sets the receiver's threshold: a lower Pfa means a higher threshold, and more words "
     "missed "
     "as DTX. It is 0.1 for HARQ feedback with DTX unless --pfa says otherwise; 1 means no "
     "threshold."},
    {"threshold", "", "the correlation that some word must reach, or the receiver decides DTX",
     "It is in standard deviations of the noise, and follows from the Pfa and the book's words."},
    {"AWGN", "", "additive white Gaussian noise, with no fading", "It is the default channel."},
    {"fading", "Rayleigh,Rician", "the channel's gain varies at random",
     "Rayleigh fading has no line of sight, and Rician fading has one. A word sees one fade unless "
     "there is a --speed."},
    {"ITU profile", "ped-a,ped-b,veh-a,veh-b,PA3,PB3,VA30,VA120",
     "a multipath channel of ITU-R M.1225: pedestrian or vehicular, A or B",
     "A name such as PA3 or VA120 gives the profile and the speed in km/h."},
    {"ML", "maximum likelihood", "the receiver that picks the word most like what arrived",
     "It is the default, and knows no priors."},
    {"MAP", "maximum a posteriori",
     "the receiver that picks the most probable word, given the priors",
     "With --costs it picks the word of least expected cost."},
    {"bitwise receiver", "bitwise", "the receiver that decides each ACK bit on its own",
     "It decides N where the likelihood of N over that of A reaches the ratio. Each likelihood is "
     "summed over all words, with their priors."},
    {"ratio", "", "how likely N must be against A for the bitwise receiver to decide N",
     "A lower ratio reads fewer NACKs as ACK, and misses more ACKs. A tuned ratio meets both "
     "targets of the score at once."},
    {"correlation", "rho", "how much each ACK bit follows the one before it",
     "The bits are a Markov chain: at 0 they are independent, and near 1 they are mostly all "
     "alike. Of a receiver, it is the sum of the products of a word's symbols and what arrived."},
    {"power shaping", "power,entropy,step",
     "rare messages are sent with more power than common ones",
     "Entropy shaping makes a word's power proportional to -log(prior). Step shaping puts all-ACK "
     "so many dB under the rest. The mean over the priors stays the same."},
    {"peak", "", "the power of the strongest word over the mean power",
     "It is what power shaping asks of the amplifier."},

    {"union bound", "", "an upper limit on an error rate, summed over all pairs of words",
     "It needs no simulation, and is tight where errors are rare. With a threshold it adds each "
     "word's chance of falling under it. The SNR needed by the bound is therefore a little more "
     "than the detector's."},
    {"detector", "Monte-Carlo,simulation", "the simulated receiver, run on random noise",
     "Its figures are estimates, and come with intervals."},
    {"interval", "confidence interval", "the range that holds the true value with 95 % confidence",
     "More frames make it narrower: see --frames, --precision and --tolerance."},
    {"importance sampling", "importance",
     "noise is drawn where it causes errors, and weighted back",
     "It measures rates that are too low for plain simulation, without bias."},
    {"objective", "balanced", "the figure that a search lowers",
     "It is made of union bounds with no threshold, at one SNR. The balanced one adds those of "
     "misdetection, phy and rlc, scaled to have an equal say."},
    {"gap", "lower bound", "how far the best book found is from a proved limit on all books",
     "It is the most that any better book could gain in the objective, not a loss against a rival. "
     "At 0 the book is optimal."},
    {"Pareto front", "Pareto", "the books that no other beats in both misdetection and rlc",
     "Along it, one metric is traded for the other."},

    {"NR", "NR code", "New Radio, the air interface of 5G",
     "It sends 3 to 11 ACK bits with LTE's (32, 11) block code, the book lte-32-11."},
    {"HS-DPCCH", "", "the uplink control channel of HSDPA",
     "A subframe has a slot of HARQ feedback and two slots of CQI."},
    {"HS-SCCH", "", "the downlink control channel of HSDPA, which announces each block of data",
     "Part I tells the codes and the modulation, and part II the block's size and HARQ process."},
    {"E-HICH", "", "the downlink channel that acknowledges uplink data",
     "Its books are ternary: a symbol may also be 0."},
    {"CQI", "", "the channel quality indicator", "It tells the rate that the phone could receive."},
    {"MIMO", "", "several antennas at each end, so that a carrier may bring two transport blocks",
     "Each block has its own ACK or NACK."},
    {"SF", "spreading factor,SF128,SF256", "the spreading factor: chips per symbol",
     "A slot holds 10 symbols at SF256, or 20 of half the energy at SF128."},
    {0}};

static GStrv names_of(const CbwDefinition *term) {
    g_autofree char *all = g_strconcat(term->name, *term->aliases ? "," : "", term->aliases, NULL);
    return g_strsplit(all, ",", -1);
}

const CbwDefinition *cbw_glossary_find(const char *name) {
    g_autofree char *wanted = cbw_text_key(name);
    char *carrier = strstr(wanted, "carrier"); /* as in phy_carrier_2 */
    if (carrier)
        *carrier = '\0';
    for (const CbwDefinition *term = cbw_glossary; term->name; term++) {
        g_auto(GStrv) names = names_of(term);
        for (size_t i = 0; names[i]; i++) {
            g_autofree char *key = cbw_text_key(names[i]);
            if (g_str_equal(key, wanted))
                return term;
        }
    }
    return NULL;
}

GStrv cbw_glossary_names(void) {
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    for (const CbwDefinition *term = cbw_glossary; term->name; term++) {
        g_auto(GStrv) names = names_of(term);
        g_strv_builder_addv(all, (const char **)names);
    }
    return g_strv_builder_end(all);
}

char *cbw_glossary_legend(const char *names) {
    g_auto(GStrv) each = g_strsplit(names, ",", -1);
    bool defined[G_N_ELEMENTS(cbw_glossary)] = {0};
    GString *legend = g_string_new(NULL);
    for (size_t i = 0; each[i]; i++) {
        const CbwDefinition *term = cbw_glossary_find(each[i]);
        if (!term || defined[term - cbw_glossary])
            continue;
        defined[term - cbw_glossary] = true;
        g_string_append_printf(legend, "%s%s: %s.", legend->len ? " " : "", term->name,
                               term->brief);
    }
    return g_string_free(legend, false);
}

char *cbw_term_explanation(const CbwDefinition *term) {
    return g_strdup_printf("%c%s. %s", g_ascii_toupper(*term->brief), term->brief + 1, term->more);
}
