/* The netspine plugin ABI, version 1.
 *
 * A plugin is a shared library that exports one function whose name starts with
 * "netspine_plugin_":
 *
 *     NETSPINE_EXPORT const netspine_plugin *netspine_plugin_example(void);
 *
 * Every table carries its size in bytes; set it with sizeof. Later releases only append fields, for
 * which zero means "not given". So the host's request may be longer or shorter than this header's:
 * never compare its size with sizeof, and never copy it whole. Use NETSPINE_HAS or NETSPINE_REQUIRE.
 *
 * Strings are UTF-8 and end in a zero byte. The plugin's tables and strings stay valid while it is
 * loaded. Neither side frees the other's memory.
 */
#ifndef NETSPINE_H
#define NETSPINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define NETSPINE_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define NETSPINE_EXPORT __attribute__((visibility("default")))
#endif

#define NETSPINE_ABI_VERSION 1

/* What score returns. */
#define NETSPINE_STATUS_OK 0
#define NETSPINE_STATUS_FAILED 1 /* call fail first */
#define NETSPINE_STATUS_CANCELLED 2

#define NETSPINE_FLAG_NEEDS_WEIGHTS 1 /* never called on an unweighted network */
#define NETSPINE_FLAG_IGNORES_SEED 2  /* exact scores may be reused across seeds */
/* Never called with a fractional weight, except by the first release, which ignores this flag. */
#define NETSPINE_FLAG_NEEDS_WHOLE_WEIGHTS 4

/* A host refuses a backbone with one of these flags that it does not know, and ignores any other
 * unknown flag. */
#define NETSPINE_FLAGS_TO_UNDERSTAND 0xffff0000
#define NETSPINE_FLAG_NEEDS_ARCS 0x10000 /* only score_arcs is ever called */
#define NETSPINE_FLAG_NEEDS_DATA 0x20000 /* must be set if `needs` lists anything */

#define NETSPINE_ORDER_HIGH 0 /* high scores are kept first */
#define NETSPINE_ORDER_LOW 1

#define NETSPINE_KIND_FLOAT 0
#define NETSPINE_KIND_INTEGER 1
#define NETSPINE_KIND_FLAG 2   /* the value is 0 or 1 */
#define NETSPINE_KIND_CHOICE 3 /* the value is the choice's position */

/* A value for each node, or for each edge. One of `numbers` and `texts` is NULL. */
typedef struct netspine_attribute {
    uint32_t size;
    const char *name;
    const double *numbers;    /* NaN where a value is missing */
    const char *const *texts; /* NULL where a value is missing */
} netspine_attribute;

/* What the host lends for one call of score: a simple undirected graph and the way back. Any
 * thread may use it until score returns. Callbacks take `host` first and copy their arguments.
 *
 * For score_arcs the graph is directed: edge e leads from edges[2e] to edges[2e + 1], and a node's
 * links are the arcs that leave it. */
typedef struct netspine_request {
    uint32_t size;
    uint32_t node_count;
    uint64_t edge_count;
    const uint32_t *edges;          /* edge e joins edges[2e] and edges[2e + 1] */
    const double *weights;          /* positive strengths, or NULL if unweighted */
    const uint32_t *offsets;        /* node u's links are offsets[u] up to offsets[u + 1] */
    const uint32_t *neighbours;     /* each link's far end, increasing for each node */
    const uint32_t *incident_edges; /* each link's edge */
    const double *values;           /* one for each parameter, in range, in declared order */
    uint64_t seed;                  /* the only randomness that scores may depend on */
    uint64_t source_budget;         /* unless 0, all-pairs methods may sample this many sources */
    uint64_t memory_budget;         /* bytes for tables that grow faster than the graph */
    const void *host;
    int32_t (*is_cancelled)(const void *host);
    void (*advance)(const void *host, double fraction_done);
    void (*log)(const void *host, const char *line);
    void (*fail)(const void *host, const char *message);
    /* These two replace the declared order and default cut for this run. */
    void (*set_order)(const void *host, uint32_t order);
    void (*set_cut)(const void *host, const char *cut);
    /* The numbers of kept edges among which the peak-convexity cut chooses. */
    void (*set_stops)(const void *host, const uint64_t *stops, uint64_t count);
    /* Marks the scores as estimates with this typical standard error. */
    void (*set_std_error)(const void *host, double std_error);

    /* The first release's request ends here. */

    /* For score_arcs, and otherwise NULL: as offsets, neighbours and incident_edges, for the arcs
     * that enter each node. */
    const uint32_t *in_offsets;
    const uint32_t *in_neighbours;
    const uint32_t *in_edges;
    /* The rest is NULL or 0 unless the backbone reads or needs it, and the network has it. */
    uint64_t artifact_count;          /* of a projection: its papers, bills or other groups */
    const uint32_t *artifact_offsets; /* artifact a has the agents from [a] up to [a + 1] */
    const uint32_t *artifact_agents;  /* nodes, increasing for each artifact */
    const double *signed_weights;     /* each edge's value before its sign was removed */
    const char *const *names;         /* one for each node */
    uint64_t node_attribute_count;
    const netspine_attribute *const *node_attributes;
    uint64_t edge_attribute_count;
    const netspine_attribute *const *edge_attributes;
} netspine_request;

/* Whether the host's request has a field. Every host has those up to set_std_error. */
#define NETSPINE_HAS(request, field) \
    ((request)->size >= offsetof(netspine_request, field) + sizeof (request)->field)

/* Within score: fails with a message unless the host's request has a field, and so all before it. */
#define NETSPINE_REQUIRE(request, field) \
    do { \
        if (!NETSPINE_HAS(request, field)) { \
            if (NETSPINE_HAS(request, fail)) \
                (request)->fail((request)->host, \
                                "needs a newer netspine, whose request has '" #field "'"); \
            return NETSPINE_STATUS_FAILED; \
        } \
    } while (0)

typedef struct netspine_parameter {
    uint32_t size;
    uint32_t kind;
    const char *name; /* lower-case letters, digits, '-' and '_' */
    const char *help; /* one line */
    double default_value;
    double minimum; /* of a float or an integer; inclusive */
    double maximum;
    const char *choices; /* of a choice: names joined by commas; otherwise may be NULL */
} netspine_parameter;

typedef struct netspine_backbone {
    uint32_t size;
    uint32_t flags;
    const char *name;     /* lower-case letters, digits, '-' and '_' */
    const char *summary;  /* one line */
    const char *citation; /* may be NULL */
    /* The default cut: "edges=N", "fraction=F", "threshold=T", "convexity=X", "peak-convexity" or
     * "match=NAME". NULL keeps half of the edges. */
    const char *cut;
    uint32_t order;
    uint32_t parameter_count;
    const netspine_parameter *const *parameters;
    const void *state; /* passed to score as it is */
    /* Writes one finite score for each edge into the host's buffer, and returns a status. */
    int32_t (*score)(const void *state, const netspine_request *request, double *scores);

    /* The first release's table ends here. Any of the rest may be NULL. */

    /* As score, for a directed network. Without it, score gets the merged undirected network. */
    int32_t (*score_arcs)(const void *state, const netspine_request *request, double *scores);
    /* The default cut in words, if every run works it out and calls set_cut. */
    const char *cut_rule;
    /* What it uses if the network has it, and what it cannot do without. Each list ends in NULL,
     * and may hold "memberships", "signs", "names", "node:NAME" and "edge:NAME" for one attribute,
     * and "attributes" for all. A host ignores what it does not know in `reads`, and refuses the
     * backbone for that in `needs`. */
    const char *const *reads;
    const char *const *needs;
    /* What a score is, to follow "The score is". */
    const char *score_meaning;
} netspine_backbone;

typedef struct netspine_plugin {
    uint32_t abi_version; /* NETSPINE_ABI_VERSION; checked before anything else is read */
    uint32_t size;
    uint64_t backbone_count;
    const netspine_backbone *const *backbones;
} netspine_plugin;

#endif
