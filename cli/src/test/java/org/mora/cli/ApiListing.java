package org.mora.cli;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a program can depend on in a type, as lines of text. Whatever names an internal type is left out. */
final class ApiListing {
    private static final int MEANINGFUL =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private ApiListing() {}

    /** Prints the listing of the given packages, as they are on the class path. */
    public static void main(String[] packages) {
        new ClassFileImporter()
                .withImportOption(location -> location.contains(".jar")).importPackages(packages).stream()
                        .filter(type -> !type.getName().contains(".internal."))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(ApiListing::isVisible)
                        .sorted(Comparator.comparing(Class::getName))
                        .forEach(type -> {
                            System.out.println(type.getName());
                            of(type).forEach(line -> System.out.println("  " + line));
                        });
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static List<String> of(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        // Whether an enum is final or abstract depends on its constants' bodies, and no program can tell.
        int modifiers = type.getModifiers() & (type.isEnum() ? ~(Modifier.FINAL | Modifier.ABSTRACT) : -1);
        Stream<String> supertypes = Stream.concat(
                        Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(Objects::nonNull)
                .map(Type::getTypeName)
                .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
                .map(name -> "extends " + name);
        Stream<String> members = Stream.of(
                        List.of(type.getDeclaredFields()),
                        List.of(type.getDeclaredConstructors()),
                        List.of(type.getDeclaredMethods()))
                .<Member>flatMap(Collection::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(ApiListing::describe)
                .filter(line -> !line.matches(".* (toString\\(\\)|hashCode\\(\\)|equals\\(java.lang.Object\\))"));
        String heading = Modifier.toString(modifiers & MEANINGFUL)
                + (type.isSealed() && !type.isEnum() ? " sealed " : " ")
                + kind
                + variables(type.getTypeParameters());
        return Stream.concat(Stream.of(heading), Stream.concat(supertypes.sorted(), members.sorted()))
                .filter(line -> !line.contains(".internal."))
                .toList();
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & MEANINGFUL);
        if (member instanceof Field field) {
            return modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName();
        }
        Executable executable = (Executable) member;
        String name = executable instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        Type[] thrown = executable.getGenericExceptionTypes();
        return modifiers + variables(executable.getTypeParameters()) + " " + name + "("
                + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? "...)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> " <" + variable + " extends " + names(variable.getBounds()) + ">")
                .collect(joining());
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
    }
}
