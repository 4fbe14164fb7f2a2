#include "analysis/equivalence.h"

#include "analysis/spectrum.h"

#include <math.h>
#include <traces.h>

CbwWord cbw_isometry_apply(const CbwIsometry *map, const CbwWord *word, size_t length) {
    CbwWord image = {0};
    for (size_t k = 0; k < length; k++)
        cbw_word_set(&image, map->target[k], cbw_word_symbol(word, k) * (map->flip[k] ? -1 : 1));
    return image;
}

static int by_word(const void *a, const void *b) {
    return memcmp(&((const CbwEntry *)a)->word, &((const CbwEntry *)b)->word, sizeof(CbwWord));
}

static int by_message(const void *a, const void *b) {
    const CbwEntry *first = a, *second = b;
    const uint64_t keys[] = {cbw_message_key(first->message), cbw_message_key(second->message)};
    return keys[0] != keys[1]                 ? (keys[0] < keys[1] ? -1 : 1)
           : first->message.kind == CBW_PLAIN ? strcmp(first->label, second->label)
                                              : 0;
}

/* The entries, mapped if there is a map, in an order that does not depend on the book's. */
static CbwEntry *sorted_entries(const CbwBook *book, const CbwIsometry *map, bool labelled) {
    CbwEntry *entries = g_memdup2(book->entries, book->size * sizeof *entries);
    for (size_t i = 0; map && i < book->size; i++)
        entries[i].word = cbw_isometry_apply(map, &entries[i].word, book->length);
    qsort(entries, book->size, sizeof *entries, labelled ? by_message : by_word);
    return entries;
}

static bool maps_onto(const CbwIsometry *map, const CbwBook *from, const CbwBook *to,
                      bool labelled) {
    g_autofree CbwEntry *image = sorted_entries(from, map, labelled);
    g_autofree CbwEntry *wanted = sorted_entries(to, NULL, labelled);
    for (size_t i = 0; i < from->size; i++)
        if (by_word(&image[i], &wanted[i]) || (labelled && by_message(&image[i], &wanted[i])))
            return false;
    return true;
}

/* The vertex of a word. A map takes it only to one of the same colour. */
typedef struct {
    CbwWord word;
    size_t colour; /* its label's place, or else how often the book uses it */
} Vertex;

static int by_colour(const void *a, const void *b) {
    return (int)((const Vertex *)a)->colour - (int)((const Vertex *)b)->colour;
}

static GArray *word_vertices(const CbwBook *book, bool labelled) {
    g_autofree CbwEntry *entries = sorted_entries(book, NULL, labelled);
    GArray *vertices = g_array_new(false, false, sizeof(Vertex));
    for (size_t i = 0; i < book->size; i++)
        if (!labelled && i && !by_word(&entries[i - 1], &entries[i]))
            g_array_index(vertices, Vertex, vertices->len - 1).colour++;
        else
            g_array_append_val(vertices, ((Vertex){entries[i].word, labelled ? i : 1}));
    g_array_sort(vertices, by_colour);
    return vertices;
}

/* Vertices 2k and 2k + 1 are the two signs of position k, and are joined; each word is joined to
 * its symbols. */
static sparsegraph graph_of(const CbwBook *book, const GArray *words) {
    const size_t signs = 2 * book->length, room = book->size + 1;
    SG_DECL(graph);
    graph.v = g_new0(size_t, signs + book->size);
    graph.d = g_new0(int, signs + book->size);
    graph.e = g_new0(int, signs *room + book->size * book->length);
    for (size_t sign = 0; sign < signs; sign++) {
        graph.v[sign] = sign * room;
        graph.e[graph.v[sign] + (size_t)graph.d[sign]++] = (int)(sign ^ 1);
    }
    graph.nv = (int)signs;
    graph.nde = signs;
    for (size_t i = 0; i < words->len; i++) {
        const int word = graph.nv++;
        graph.v[word] = signs * room + i * book->length;
        for (size_t k = 0; k < book->length; k++) {
            const int symbol = cbw_word_symbol(&g_array_index(words, Vertex, i).word, k),
                      sign = 2 * (int)k + (symbol < 0);
            if (!symbol)
                continue;
            graph.e[graph.v[word] + (size_t)graph.d[word]++] = sign;
            graph.e[graph.v[sign] + (size_t)graph.d[sign]++] = word;
            graph.nde += 2;
        }
    }
    return graph;
}

/* nauty's callback takes no context. */
static _Thread_local struct {
    const CbwBook *book;
    GArray *generators;
} collecting;

static void set_image(CbwIsometry *map, int sign, int image) {
    map->target[sign / 2] = (uint8_t)(image / 2);
    map->flip[sign / 2] = (sign ^ image) & 1;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is nauty's. */
static void collect(G_GNUC_UNUSED int count, int *permutation, G_GNUC_UNUSED int size) {
    CbwIsometry map = {0};
    for (int sign = 0; sign < 2 * (int)collecting.book->length; sign += 2)
        set_image(&map, sign, permutation[sign]);
    if (maps_onto(&map, collecting.book, collecting.book, false))
        g_array_append_val(collecting.generators, map);
}

/* Returns the canonical order of the vertices; the signs come first. Good codes give very regular
 * graphs, which suit Traces far better than nauty's own search. */
static int *run_nauty(const CbwBook *book, bool labelled, bool with_generators, double *order) {
    g_autoptr(GArray) words = word_vertices(book, labelled);
    sparsegraph graph = graph_of(book, words);
    SG_DECL(canonical);
    int *labelling = g_new(int, graph.nv);
    g_autofree int *cells = g_new(int, graph.nv), *orbits = g_new(int, graph.nv);
    const int signs = 2 * (int)book->length;
    const Vertex *word = (const Vertex *)words->data;
    for (int v = 0; v < graph.nv; v++) {
        labelling[v] = v;
        cells[v] = v < signs
                       ? v + 1 < signs
                       : v + 1 < graph.nv && word[v - signs].colour == word[v + 1 - signs].colour;
    }
    DEFAULTOPTIONS_TRACES(options);
    options.defaultptn = FALSE;
    options.getcanon = !with_generators;
    options.userautomproc = with_generators ? collect : NULL;
    TracesStats statistics;
    Traces(&graph, labelling, cells, orbits, &options, &statistics, &canonical);
    *order = round(statistics.grpsize1 * pow(10, statistics.grpsize2));
    SG_FREE(canonical);
    SG_FREE(graph);
    traces_freedyn();
    schreier_freedyn();
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    return labelling;
}

bool cbw_equivalence_find(const CbwBook *from, const CbwBook *to, bool labelled, CbwIsometry *map) {
    if (from->length != to->length || from->size != to->size)
        return false;
    const CbwSpectrum spectra[] = {cbw_spectrum_count(from), cbw_spectrum_count(to)};
    if (memcmp(spectra[0].pairs, spectra[1].pairs, sizeof spectra[0].pairs) != 0)
        return false;
    double order = 0;
    g_autofree int *first = run_nauty(from, labelled, false, &order);
    g_autofree int *second = run_nauty(to, labelled, false, &order);
    *map = (CbwIsometry){0};
    for (size_t place = 0; place < 2 * from->length; place++)
        set_image(map, first[place], second[place]);
    bool taken[CBW_MAX_LENGTH] = {false};
    for (size_t k = 0; k < from->length; k++) {
        if (taken[map->target[k]])
            return false;
        taken[map->target[k]] = true;
    }
    return maps_onto(map, from, to, labelled);
}

double cbw_equivalence_automorphisms(const CbwBook *book, GArray *generators) {
    collecting.book = book;
    collecting.generators = generators;
    double order = 0;
    g_free(run_nauty(book, false, true, &order));
    return order;
}
