package dev.cpf.cli.frame;

/** An option or a positional argument. Both parsers, the help and the shell completion read this one description. */
public final class Option {
    /** Every command has it. */
    public static final Option JSON = flag("--json", "Print the result as one JSON object.");

    final String name;
    final String label;
    final String description;
    String shortName = "";
    boolean isRequired;
    boolean isRepeatable;
    boolean isSetting;

    private Option(String name, String label, String description) {
        this.name = name;
        this.label = label;
        this.description = description;
    }

    public static Option flag(String name, String description) {
        return new Option(name, "", description);
    }

    /** An option with a value, which the help shows as {@code label}. */
    public static Option value(String name, String label, String description) {
        return new Option(name, label, description);
    }

    /** Stands for the configuration key of its name: {@code --seed 1} is {@code --set seed=1}. */
    public static Option setting(String name, String label, String description) {
        Option option = value(name, label, description);
        option.isSetting = true;
        return option;
    }

    /** A flag that sets the configuration key of its name to true. */
    public static Option flagSetting(String name, String description) {
        return setting(name, "", description);
    }

    /** {@code -o} or {@code --output}. */
    public static Option output(String label, String description) {
        return value("--output", label, description).shortName("-o");
    }

    /** A required argument. */
    public static Option positional(String label, String description) {
        return optionalPositional(label, description).required();
    }

    public static Option optionalPositional(String label, String description) {
        return new Option(label, label, description);
    }

    public Option shortName(String alias) {
        Option copy = copy();
        copy.shortName = alias;
        return copy;
    }

    public Option required() {
        Option copy = copy();
        copy.isRequired = true;
        return copy;
    }

    public Option repeatable() {
        Option copy = copy();
        copy.isRepeatable = true;
        return copy;
    }

    public String name() {
        return name;
    }

    private Option copy() {
        Option copy = new Option(name, label, description);
        copy.shortName = shortName;
        copy.isRequired = isRequired;
        copy.isRepeatable = isRepeatable;
        copy.isSetting = isSetting;
        return copy;
    }

    boolean isFlag() {
        return label.isEmpty();
    }

    boolean isPositional() {
        return !name.startsWith("-");
    }
}
