// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl: the command line. */

#include <getopt.h>
#include <limits.h>
#include <string.h>

#include "device.h"
#include "options.h"
#include "util.h"

static const char help[] =
"Usage: epaperctl COMMAND [OPTION]...\n"
"\n"
"  show FILE|-          put a PNG, JPEG, BMP, GIF or PNM picture on the glass\n"
"    --fit              scale it to fit, on white (the default)\n"
"    --fill             scale it to cover the panel, and crop\n"
"    --center           centre it without scaling\n"
"    --rotate DEG       turn it counter-clockwise by 90, 180 or 270\n"
"    --preview OUT.png  write the result to a file; with --panel, needs no hardware\n"
"    --gray4            preview in four greys\n"
"  clear                make the glass white\n"
"  refresh              redraw the picture with a full refresh\n"
"  wait                 return when the glass shows the last frame\n"
"  set NAME=VALUE...    change the refresh policy; \"set\" alone explains the names\n"
"  list [--json]        list the attached panels; --supported: every known panel\n"
"  status [--json]      print a panel's state, policy and counters\n"
"  doctor               find out why a panel does not work\n"
"  waveform build --panel ID -o OUT [--full FILE] [--partial FILE] [--gray4 FILE]\n"
"                       make a waveform file from a vendor's C arrays or hex\n"
"  waveform print [FILE] [--panel ID]\n"
"                       print phases, duration and DC balance\n"
"\n"
"  -d, --device NAME    which of several panels: spi0.1, card1, fb1 or a panel id\n"
"  -p, --panel ID       the kind of panel\n"
"  -n, --no-wait        do not wait for the glass\n"
"  -t, --timeout SEC    fail if the glass takes longer\n"
"  -q, --quiet          print errors only\n"
"  -h, --help           print this; \"man epaperctl\" has more\n";

#define FLAG(name, key)		{ name, no_argument, NULL, key }
#define VALUE(name, key)	{ name, required_argument, NULL, key }
#define COMMON_OPTIONS		VALUE("panel", 'p'), FLAG("help", 'h')
#define DEVICE_OPTIONS		COMMON_OPTIONS, VALUE("device", 'd')
#define WAIT_OPTIONS		DEVICE_OPTIONS, VALUE("timeout", 't'), FLAG("quiet", 'q')
#define DRAW_OPTIONS		WAIT_OPTIONS, FLAG("no-wait", 'n')

/* Keys of the options that have no letter */
enum {
	OPT_FIT = UCHAR_MAX + 1,
	OPT_FILL,
	OPT_CENTER,
	OPT_ROTATE,
	OPT_PREVIEW,
	OPT_GRAY4,
	OPT_JSON,
	OPT_SUPPORTED,
	OPT_LUT,	/* plus the mode */
};

#define LUT_OPTIONS						\
	VALUE("full", OPT_LUT + EPAPER_MODE_FULL),		\
	VALUE("partial", OPT_LUT + EPAPER_MODE_PARTIAL),	\
	VALUE("gray4", OPT_LUT + EPAPER_MODE_GRAY4)

#define MAX_OPTIONS	16

static const struct command {
	const char *name;
	const char *verb;
	int (*run)(const struct options *options);
	int max_args;
	struct option options[MAX_OPTIONS];
} commands[] = {
	{ "show", NULL, cmd_show, 1, {
		DRAW_OPTIONS, FLAG("fit", OPT_FIT), FLAG("fill", OPT_FILL),
		FLAG("center", OPT_CENTER), FLAG("centre", OPT_CENTER), VALUE("rotate", OPT_ROTATE),
		VALUE("preview", OPT_PREVIEW), FLAG("gray4", OPT_GRAY4) } },
	{ "clear", NULL, cmd_clear, 0, { DRAW_OPTIONS } },
	{ "refresh", NULL, cmd_refresh, 0, { DRAW_OPTIONS } },
	{ "wait", NULL, cmd_wait, 0, { WAIT_OPTIONS } },
	{ "set", NULL, cmd_set, INT_MAX, { DEVICE_OPTIONS } },
	{ "list", NULL, cmd_list, 0, {
		FLAG("help", 'h'), FLAG("json", OPT_JSON), FLAG("supported", OPT_SUPPORTED) } },
	{ "status", NULL, cmd_status, 0, { DEVICE_OPTIONS, FLAG("json", OPT_JSON) } },
	{ "doctor", NULL, cmd_doctor, 0, { FLAG("help", 'h') } },
	{ "waveform", "build", cmd_waveform_build, 0, {
		COMMON_OPTIONS, LUT_OPTIONS, VALUE("output", 'o') } },
	{ "waveform", "print", cmd_waveform_print, 1, { COMMON_OPTIONS, LUT_OPTIONS } },
};

static __noreturn void print_help(void)
{
	fputs(help, stdout);
	exit(EXIT_SUCCESS);
}

static bool is_help(const char *word)
{
	return !strcmp(word, "help") || !strcmp(word, "--help") || !strcmp(word, "-h");
}

static const struct command *find_command(char **argv)
{
	const struct command *command;
	bool needs_verb = false;

	if (is_help(argv[1]))
		print_help();

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (strcmp(command->name, argv[1]))
			continue;
		if (!command->verb || (argv[2] && !strcmp(command->verb, argv[2])))
			return command;
		needs_verb = true;
	}

	if (needs_verb && argv[2] && is_help(argv[2]))
		print_help();
	if (needs_verb)
		usage_error("say \"waveform build\" or \"waveform print\"");
	if (argv[1][0] == '-')
		usage_error("the command comes first, then options such as %s", argv[1]);
	usage_error("no command \"%s\"; see \"epaperctl --help\"", argv[1]);
}

static unsigned int parse_number(const char *option, const char *text, unsigned int limit)
{
	unsigned long value;
	char *end;

	value = strtoul(text, &end, 10);
	if (end == text || *end || value > limit)
		usage_error("%s takes a whole number up to %u, not \"%s\"", option, limit, text);

	return value;
}

static void set_option(struct options *options, int key)
{
	switch (key) {
	case 'd':
		options->device = optarg;
		break;
	case 'h':
		print_help();
	case 'n':
		options->no_wait = true;
		break;
	case 'o':
		options->output = optarg;
		break;
	case 'p':
		options->panel = panel_by_id(optarg);
		if (!options->panel)
			usage_error("no panel is called \"%s\"; see \"epaperctl list --supported\"",
				    optarg);
		break;
	case 'q':
		options->quiet = true;
		break;
	case 't':
		options->timeout_s = parse_number("--timeout", optarg, INT_MAX / 1000);
		break;
	case OPT_FIT:
		options->placement = PLACE_FIT;
		break;
	case OPT_FILL:
		options->placement = PLACE_FILL;
		break;
	case OPT_CENTER:
		options->placement = PLACE_CENTER;
		break;
	case OPT_ROTATE:
		options->rotate = parse_number("--rotate", optarg, 270);
		if (options->rotate % 90)
			usage_error("--rotate takes 0, 90, 180 or 270, not %s", optarg);
		break;
	case OPT_PREVIEW:
		options->preview = optarg;
		break;
	case OPT_GRAY4:
		options->gray4 = true;
		break;
	case OPT_JSON:
		options->json = true;
		break;
	case OPT_SUPPORTED:
		options->supported = true;
		break;
	case OPT_LUT ... OPT_LUT + EPAPER_NUM_MODES - 1:
		options->luts[key - OPT_LUT] = optarg;
		break;
	default:
		usage_error("see \"epaperctl --help\"");
	}
}

static void parse_options(const struct command *command, int argc, char **argv,
			  struct options *options)
{
	char letters[2 * MAX_OPTIONS] = "", *letter = letters;
	const struct option *option;
	int key;

	for (option = command->options; option->name; option++) {
		if (option->val > UCHAR_MAX)
			continue;
		*letter++ = option->val;
		if (option->has_arg)
			*letter++ = ':';
	}

	while ((key = getopt_long(argc, argv, letters, command->options, NULL)) != -1)
		set_option(options, key);

	options->args = argv + optind;
	options->num_args = argc - optind;
	if (options->num_args > command->max_args)
		usage_error("%s: unexpected argument \"%s\"", command->name,
			    options->args[command->max_args]);
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct options options = { };
	int words, status;

	if (argc < 2) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	command = find_command(argv);
	words = command->verb ? 2 : 1;
	/* getopt starts its messages with this. */
	argv[words] = "epaperctl";
	parse_options(command, argc - words, argv + words, &options);

	status = command->run(&options);
	if (fflush(stdout) || ferror(stdout))
		die("cannot write the output: %m");

	return status;
}
