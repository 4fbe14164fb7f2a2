#include "run/channel_name.h"

enum { FASTEST_KMH = 1000 };

CbwChannel cbw_channel_read_name(CbwTask *task) {
    const char *name = cbw_value(task, "channel");
    const double speed = cbw_value_number(task, "speed", 0, 0, FASTEST_KMH);
    g_autoptr(GRegex) profile = name ? g_regex_new("^(?:p|ped|pedestrian|(v|veh|vehicular))[-_ "
                                                   "]?(?:a|(b))[-_ ]?([0-9]+(?:\\.[0-9]+)?)?$",
                                                   G_REGEX_CASELESS, 0, NULL)
                                     : NULL;
    g_autoptr(GMatchInfo) match = NULL;
    if (!name || !g_regex_match(profile, name, 0, &match))
        return (CbwChannel){cbw_value_choice(task, "channel", CBW_AWGN), .speed_kmh = speed};
    g_autofree char *vehicular = g_match_info_fetch(match, 1), *b = g_match_info_fetch(match, 2),
                    *digits = g_match_info_fetch(match, 3);
    const double named = digits && *digits ? g_ascii_strtod(digits, NULL) : speed;
    if (named > FASTEST_KMH)
        cbw_value_reject(task, "channel", "the limit is %d km/h", FASTEST_KMH);
    if (named != speed && cbw_value(task, "speed"))
        cbw_value_reject(task, "speed", "--channel %s is at %g km/h; give one speed", name, named);
    const CbwChannelKind first = vehicular && *vehicular ? CBW_VEHICULAR_A : CBW_PEDESTRIAN_A;
    return (CbwChannel){first + (b && *b), .speed_kmh = task->error ? 0 : named};
}
