/* Every option, in the order of the help. The arguments after its identifier are those of a
 * CbwOption: name, type, what help calls the value, help, least, most, default. */
OPTION(ALL, "all", NOTHING, NULL, "the spectra of the whole catalogue", .subject = "What to report")
OPTION(RUN, "run", COUNT, "N", "a stored run", 1, INFINITY)
OPTION(STUDY, "study", TEXT, "NAME", "one of the published studies", .choice_at = study_at,
       .parse = parse_study)

OPTION(UE_ID, "ue-id", COUNT, "N", "the UE's identity, also as 0x1234", 0, UINT16_MAX,
       .subject = "HS-SCCH fields and code")
OPTION(PART1_BITS, "part1-bits", COUNT, "N", "8 for Rel-6, or 13, 16 or 20 for MIMO", 8, 20,
       .unset = "the least that fits")
OPTION(PART2_BITS, "part2-bits", COUNT, "N",
       "29 for Rel-6; for MIMO 30 with one stream, and 39 or 44 with two", 29, 44)
OPTION(CODES, "codes", COUNT, "P[,P]", "the number of codes, per stream", 1, 15, 1, .most_items = 2)
OPTION(CODE_OFFSET, "code-offset", COUNT, "O[,O]", "the first code", 1, 15, 1, .most_items = 2)
OPTION(MODULATION, "modulation", CHOICE, "M[,M]", "per stream; two values make two streams",
       .choices = cbw_scch_modulation_names, .most_items = 2)
OPTION(ANTENNA_WEIGHT, "antenna-weight", COUNT, "N", "the precoding weight's index", 0, 3)
OPTION(BLOCK_SIZE, "block-size", COUNT, "N[,N]", "the transport block size index", 0, 63,
       .most_items = 2)
OPTION(PROCESS, "process", COUNT, "N[a|b]",
       "the HARQ process, with its sub-process; two for a 44-bit part II", 0,
       CBW_HARQ_PROCESSES - 1, .most_items = 2, .parse = parse_process)
OPTION(REDUNDANCY, "redundancy", COUNT, "N[,N]", "the redundancy version", 0, 7, .most_items = 2)
OPTION(NEW_DATA, "new-data", COUNT, "N[,N]", "the new-data indicator", 0, 1, .most_items = 2)
OPTION(CHANNELS, "channels", COUNT, "N", "how many HS-SCCHs the UE watches", 1, CBW_SCCH_CHANNELS,
       1)
OPTION(PART, "part", COUNT, "N", "1 for part I, with its threshold; 2 for part II", 1, 2, 2)
OPTION(BITS, "bits", COUNT, "N", "information bits, with any CRC", 1, CBW_MAX_PAYLOAD_BITS,
       .unset = "8 for part I, 29 for part II")
OPTION(CODED_BITS, "coded-bits", COUNT, "N", "bits sent", 1, CBW_MAX_CODED_BITS,
       .unset = "40 for part I, 80 for part II")
OPTION(RATE, "rate", CHOICE, "RATE", "the mother code", WORDS("1/2", "1/3"),
       .unset = "by the sizes")
OPTION(PUNCTURE, "puncture", COUNT, "PATTERN", "the positions to drop", 1, CBW_MAX_CODED_BITS,
       WORDS("even", "none"), .unset = "Rel-6's where it fits, else even", ANY_NUMBER,
       .parse = parse_positions)

OPTION(CQI, "cqi", COUNT, "C1,C2,C3",
       "make whole HS-DPCCH subframes with these CQIs; three more for each further cycle", 0,
       CBW_HIGHEST_CQI, NAN, ANY_NUMBER, .subject = "Subframes")
OPTION(CQI_GROUPING, "cqi-grouping", CHOICE, "RULE",
       "carriers 1 and 2 together, or the serving cell alone", WORDS("proposal", "standard"))

OPTION(CARRIERS, "carriers", COUNT, "N", "the number of carriers that are answered for", 1,
       CBW_MAX_CARRIERS, .subject = "Size and constraints")
OPTION(BASE, "base", BOOK, "BOOK", "the earlier book whose words must stay")
OPTION(GUARD, "guard", COUNT, "D", "the least distance from a new word to the base's PRE and POST",
       0, CBW_MAX_LENGTH, CBW_USUAL_GUARD)
OPTION(MIMO, "mimo", NOTHING, NULL, "a carrier may have two transport blocks")
OPTION(MESSAGES, "messages", BOOK, "N|BOOK", "those of a book, or so many equally likely ones", 2,
       CBW_MAX_SEARCH_MESSAGES, .parse = parse_count_or_book)
OPTION(MIN_DISTANCE, "min-distance", COUNT, "D", "the least distance between two words", 0,
       CBW_MAX_SEARCH_LENGTH, 3)
OPTION(DISTANCE, "distance", TEXT, "KIND=D", "a larger one for a kind of pair", 1,
       CBW_MAX_SEARCH_LENGTH, WORDS("ack-nack", "ack-dtx", "nack-dtx"), ANY_NUMBER,
       .parse = parse_distance)
OPTION(PIN, "pin", BOOK, "LABEL=BITS|BOOK", "words that stay as given", ANY_NUMBER)
OPTION(FORBID, "forbid", BOOK, "BITS|BOOK", "words that are not to be used", ANY_NUMBER)
OPTION(RELABEL, "relabel", BOOK, "BOOK", "keep this set of words, and find their best labels")
OPTION(SYMBOLS, "symbols", CHOICE, "KIND",
       "for --ack-bits, any real values, or +1 and -1 with a power for each word",
       WORDS("real", "binary"))

OPTION(LARGEST, "largest", NOTHING, NULL, "as many words as fit", .subject = "Goal of the search")
OPTION(OBJECTIVE, "objective", CHOICE, "NAME", "what to lower", .usual = CBW_HEADLINE_METRICS,
       WORDS("misdetection", "phy", "rlc", "balanced", "spectrum"))
OPTION(WEIGHTS, "weights", NUMBER, "M,P,R", "weights of misdetection, phy and rlc", 0, 1e9,
       .unset = "1,1,1", .most_items = CBW_HEADLINE_METRICS)
OPTION(BEAT, "beat", BOOK, "BOOK|M,P,R",
       "the book with the greatest least gain over this one, or over these dB needed, or this "
       "score or size; may be repeated")
OPTION(PARETO, "pareto", NOTHING, NULL, "the books that trade misdetection against rlc")

OPTION(PROBLEM, "problem", PATH, "FILE", "read options from 'name: value' lines",
       .subject = "Method of the search")
OPTION(METHOD, "method", CHOICE, "NAME", "how to search", .choice_at = cbw_search_method_name)
OPTION(STEPS, "steps", COUNT, "N", "a budget of work, with one result on any machine", 1, INFINITY)
OPTION(CHAINS, "chains", COUNT, "N", "trials per generation; at least the number of threads in all",
       1, 4096, .unset = "8; 4 for ACK bits")
OPTION(KEEP, "keep", COUNT, "N", "candidates to list", 1, 1000, CBW_USUAL_CANDIDATES)
OPTION(NO_VERIFY, "no-verify", NOTHING, NULL, "do not run the detector on the result")

OPTION(MATRIX, "matrix", NOTHING, NULL, "add the distance matrix", .subject = "Analysis")
OPTION(NEIGHBOURS, "neighbours", NOTHING, NULL, "add each word's nearest neighbours")
OPTION(PAIRS, "pairs", NOTHING, NULL, "add the pairs that weigh most in each union bound")
OPTION(LABELLED, "labelled", NOTHING, NULL, "each word must map to the word with its label")

OPTION(SNR, "snr", NUMBER, "DB", "a value; for curves also a list, or FIRST:STEP:LAST",
       CBW_MIN_SNR_DB, CBW_MAX_SNR_DB, NAN, .unit = "dB", .most_items = CBW_MAX_POINTS,
       .subject = "SNR and threshold")
OPTION(SNR_UNIT, "snr-unit", CHOICE, "UNIT", "what an SNR is a ratio of", .title_at = unit_title_at,
       .choices = cbw_snr_unit_names)
OPTION(PFA, "pfa", NUMBER, "P", "the chance that noise passes the threshold; 1 for none", 1e-15, 1,
       .unset = "0.1 for HARQ feedback, else 1", .unit = "%")

OPTION(CHANNEL, "channel", CHOICE, "NAME",
       "the channel, which may come with its speed, as in PA3, PB3, VA30 or VA120",
       .choice_at = cbw_channel_name_at, .parse = parse_channel, .subject = "Channel")
OPTION(RICE, "rice", NUMBER, "DB", "the K factor of a Rician channel", -60, 60, 6, .unit = "dB")
OPTION(SPEED, "speed", NUMBER, "KMH", "fading changes within a word, at a 2 GHz carrier", 0, 1000,
       .unit = "km/h")
OPTION(ANTENNAS, "antennas", COUNT, "N", "receive antennas", 1, 2, 1)
OPTION(PILOT, "pilot", NUMBER, "DB",
       "estimate the channel from a pilot with this energy per slot over a symbol's", -60, 60,
       -INFINITY, .unit = "dB")
OPTION(OWN_CELL, "own-cell", NUMBER, "DB",
       "the cell's energy per chip over a symbol's; multipath turns it into noise", -60, 60,
       -INFINITY, .unit = "dB")

OPTION(RECEIVER, "receiver", CHOICE, "RULE", "how the receiver decides",
       .choice_at = cbw_rule_name_at, .title_at = rule_title_at, .subject = "Receiver")
OPTION(RATIO, "ratio", NUMBER, "R", "the bitwise receiver reads N where p(y|N) / p(y|A) reaches R",
       1e-8, 1e8, .unset = "the R that meets both targets together")
OPTION(COSTS, "costs", NUMBER, "M,P,R",
       "MAP's costs of a misdetection, a phy error and an rlc error", 0, 1e9, NAN,
       .most_items = CBW_HEADLINE_METRICS)
OPTION(PARTS, "parts", COUNT, "N", "detect each of N equal parts of a word on its own", 1,
       CBW_MAX_LENGTH, 1)

OPTION(SENDER, "sender", BOOK, "BOOK", "the book that is sent, if not the receiver's",
       .subject = "Sender")
OPTION(SEND, "send", TEXT, "LABELS",
       "send just these, equally often; X=Y sends X where only Y is right; 'silence' sends nothing",
       ANY_NUMBER)
OPTION(TWICE, "twice", NOTHING, NULL, "the sender repeats its word within the slot")
OPTION(OFFSET, "offset", NUMBER, "DB", "the sender's power over what the receiver expects", -100,
       100, .unit = "dB")

OPTION(SCENARIO, "scenario", CHOICE, "NAME", "the default priors, threshold and targets",
       .choices = cbw_scenario_names, .unset = "the books'", .subject = "Messages")
OPTION(PRIORS, "priors", NUMBER, "A,N,D",
       "chances of ACK, NACK and DTX, then of PRE and POST if wanted", 0, 1,
       .unset = "0.9,0.09,0.01", .unit = "%", .most_items = 5, WORDS("equal"))
OPTION(ACK_BITS, "ack-bits", COUNT, "K",
       "the messages are K bits, each A or N, with no DTX; of a linear book, its first K bits", 1,
       CBW_MAX_CARRIERS)
OPTION(LENGTH, "length", COUNT, "N", "symbols per word: a book is repeated or cut to it", 1,
       CBW_MAX_LENGTH, .unset = "the book's")
OPTION(CORRELATION, "correlation", NUMBER, "RHO",
       "the chance that a bit or carrier repeats the one before it", 0, 1,
       .unset = "0, or the book's own", .unit = "%")
OPTION(POWER, "power", TEXT, "RULE", "each word's power; a step puts all-ACK so far under the rest",
       WORDS("equal", "entropy", "step:DB"), .parse = parse_power)
OPTION(PEAK, "peak", NUMBER, "DB", "the most power of a word over the mean", 0, 60, INFINITY,
       "no limit", "dB")
OPTION(SCHEDULE, "schedule", COUNT, "B,B",
       "keep the messages that answer so many transport blocks on each carrier", 0, 2, NAN,
       .most_items = CBW_MAX_CARRIERS)
OPTION(PER_SCHEDULE, "per-schedule", NOTHING, NULL,
       "count only the pairs of messages that one schedule allows; implied for a book that reuses "
       "words")
OPTION(PRE_POST, "pre-post", CHOICE, "STATE", "add or drop the PRE and POST words",
       WORDS("off", "on"), .unset = "as in the book")
OPTION(ONLY, "only", TEXT, "LABELS", "keep just these messages", ANY_NUMBER)

OPTION(METRIC, "metric", CHOICE, "NAMES", "the metrics to show and to stop on",
       .choices = cbw_metric_names, .unset = "misdetection,phy,rlc", .most_items = CBW_METRICS,
       .subject = "Measurement")
OPTION(ALL_METRICS, "all-metrics", NOTHING, NULL, "every reading of the metrics")
OPTION(TARGET, "target", NUMBER, "RATES", "the rate at which to read each metric", 1e-9, 0.9,
       .unset = "0.01,0.01,0.0001; 0.01,0.001 for a score", .unit = "%", .most_items = CBW_METRICS)
OPTION(TOLERANCE, "tolerance", NUMBER, "DB", "the half width of the intervals on the SNR needed",
       1e-3, 10, CBW_USUAL_TOLERANCE_DB, .unit = "dB")
OPTION(IMPORTANCE, "importance", NOTHING, NULL, "importance sampling, for rare errors in AWGN")
OPTION(CONFUSION, "confusion", NOTHING, NULL, "add the confusion matrix")
OPTION(CURVES, "curves", NOTHING, NULL, "add simulated curves beside the union bounds")

OPTION(FRAMES, "frames", COUNT, "N", "stop a point after so many", 1, 1e15, .subject = "Effort")
OPTION(ERRORS, "errors", COUNT, "N", "stop a point after so many errors of each metric", 1, 1e15)
OPTION(PRECISION, "precision", NUMBER, "SHARE", "stop a point when each interval is this narrow",
       1e-6, 1, 0.02, "0.02, without another rule", .unit = "%")
OPTION(TIME, "time", NUMBER, "SECONDS", "stop after so long", 1e-3, 1e8,
       .unset = "10 for a search, 30 for a simulation without --frames", .unit = "s")
OPTION(SEED, "seed", COUNT, "N", "the seed of all random numbers", 0, INFINITY, 1)
OPTION(THREADS, "threads", COUNT, "N", "per process", 1, CBW_MAX_THREADS, .unset = "all cores")
OPTION(KERNEL, "kernel", CHOICE, "NAME",
       "the vector loops, which the processor must be able to run", WORDS("auto"),
       .choice_at = cbw_kernel_name_at, .parse = parse_kernel)

OPTION(TABLE, "table", COUNT, "N", "which table of a file that holds several", 1, INFINITY,
       .subject = "Reading a file")
OPTION(AS, "as", CHOICE, "KIND", "what a matrix holds", .choices = cbw_matrix_names)
OPTION(INDEX, "index", CHOICE, "ANSWER", "whether the first column only numbers the rows",
       .choices = cbw_index_names)
OPTION(JOIN, "join", CHOICE, "ANSWER", "whether the groups of symbols in a row are one word",
       .choices = cbw_join_names)
OPTION(ENCODING, "encoding", TEXT, "NAME", "the file's character set, such as windows-1251",
       .parse = parse_encoding)
OPTION(PAD_TO, "pad-to", COUNT, "N", "put back the leading zeros that a spreadsheet dropped", 1,
       CBW_MAX_LENGTH)
OPTION(SYMBOL_ENERGY, "symbol-energy", NUMBER, "E",
       "a symbol's energy against a full one, as 0.5 at SF128", 1e-3, 16, .unset = "the book's")

OPTION(OUTPUT, "output", PATH, "FILE",
       "write the result to a file, in the form that its extension names",
       .choices = cbw_report_extensions, .subject = "Output")
OPTION(REPORT, "report", PATH, "FILE", "also write a report", .choices = cbw_report_extensions)
OPTION(FIGURES, "figures", PATH, "FOLDER", "write each figure as SVG, PNG and PDF, its data as CSV")
OPTION(TITLE, "title", TEXT, "TEXT", "the report's title")
OPTION(AUTHOR, "author", TEXT, "TEXT", "the report's source, such as your name or company")
OPTION(EXPORT_LP, "export-lp", PATH, "FILE", "write the integer program, and stop")
OPTION(SAVE, "save", TEXT, "NAME", "put the best book in the catalogue")
OPTION(NAME, "name", TEXT, "NAME", "the book's name in the catalogue")
OPTION(FORCE, "force", NOTHING, NULL, "replace a saved book of the same name")
OPTION(DRY_RUN, "dry-run", NOTHING, NULL, "only show what was understood")

OPTION(FORMAT, "format", CHOICE, "FORM", "the form of the result", WORDS("text", "json", "csv"),
       .subject = "General")
OPTION(DB, "db", PATH, "FILE", "the database; else $CBW_DB, else cbw/cbw.db under $XDG_DATA_HOME")
OPTION(QUIET, "quiet", NOTHING, NULL, "no progress and no notes; doubts about an input still show")
OPTION(HELP, "help", NOTHING, NULL, "show this help")
OPTION(VERSION, "version", NOTHING, NULL, "show the version")
OPTION(MANUAL, "manual", NOTHING, NULL, "print the manual page")
OPTION(COMPLETION, "completion", NOTHING, NULL, "print the completion script for bash")
