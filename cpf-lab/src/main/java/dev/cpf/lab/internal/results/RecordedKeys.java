package dev.cpf.lab.internal.results;

import java.util.Map;
import java.util.Set;

/**
 * The keys with which a folder's runs of one solver on one problem were done.
 *
 * @param values every key, defaults included
 * @param given those that the study itself set; the folders of version 0.1.0 do not say, and leave it empty
 */
public record RecordedKeys(Map<String, String> values, Set<String> given) {}
